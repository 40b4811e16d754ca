from django.urls import path

from emfreg.outbox import views

app_name = "outbox"
urlpatterns = [
    path("notices/", views.Inbox.as_view(), name="inbox"),
    path("notices/read/", views.ReadAll.as_view(), name="read_all"),
    path("notices/sent/", views.Sent.as_view(), name="sent"),
    path("notices/<int:pk>/", views.NoticeDetail.as_view(), name="notice"),
    path("notices/<int:pk>/letter/", views.Letter.as_view(), name="letter"),
    path("notices/<int:pk>/deliver/", views.Deliver.as_view(), name="deliver"),
]
