from django.urls import path

from emfreg.documents import views

app_name = "documents"
urlpatterns = [
    path("attach/<str:key>/", views.Attach.as_view(), name="attach"),
    path("attachments/<int:pk>/", views.AttachmentFile.as_view(), name="attachment"),
    path("documents/", views.DocumentList.as_view(), name="list"),
    path("documents/<int:pk>/", views.DocumentDetail.as_view(), name="detail"),
    path("documents/<int:pk>/pdf/", views.DocumentFile.as_view(), name="pdf"),
    path("check/<str:token>/", views.check, name="check"),
]
