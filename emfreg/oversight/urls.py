from django.urls import path

from emfreg.oversight import views

app_name = "oversight"
urlpatterns = [
    path("oversight/", views.ThreadList.as_view(), name="list"),
    path("oversight/<int:pk>/", views.ThreadDetail.as_view(), name="detail"),
    path("oversight/<int:pk>/answer/", views.Answer.as_view(), name="answer"),
    path("oversight/<int:pk>/close/", views.Close.as_view(), name="close"),
    path("oversight/<int:pk>/reopen/", views.Reopen.as_view(), name="reopen"),
    path("oversight/acknowledge/<key>/", views.Acknowledge.as_view(), name="acknowledge"),
    path("oversight/attend/<int:pk>/", views.Attend.as_view(), name="attend"),
    path("oversight/ask/<key>/", views.Ask.as_view(), name="ask"),
    path("oversight/order/<key>/", views.Order.as_view(), name="order"),
]
