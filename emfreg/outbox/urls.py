from django.urls import path

from emfreg.outbox import views

app_name = "outbox"
urlpatterns = [
    path("notices/<int:pk>/", views.NoticeDetail.as_view(), name="notice"),
]
