from django.urls import path

from emfreg.transfer.views import doors, imports, steps

app_name = "transfer"
urlpatterns = [
    path("imports/", imports.ImportList.as_view(), name="imports"),
    path("imports/new/<slug:kind>/", imports.Upload.as_view(), name="upload"),
    path("imports/new/<slug:kind>/template/", imports.Template.as_view(), name="template"),
    path("imports/<int:pk>/", imports.ImportDetail.as_view(), name="import"),
    path("imports/<int:pk>/original/", imports.OriginalFile.as_view(), name="original"),
    path("imports/<int:pk>/rejected/", imports.RejectedFile.as_view(), name="rejected"),
    path("imports/<int:pk>/adjust/", steps.Adjust.as_view(), name="adjust"),
    path("imports/<int:pk>/confirm/", steps.Confirm.as_view(), name="confirm"),
    path("imports/<int:pk>/resume/", steps.Resume.as_view(), name="resume"),
    path("imports/<int:pk>/cancel/", steps.Cancel.as_view(), name="cancel"),
    path("imports/<int:pk>/discard/", steps.Discard.as_view(), name="discard"),
    path("imports/<int:pk>/erase/", steps.Erase.as_view(), name="erase"),
    path("imports/punches/", doors.Review.as_view(), name="review"),
    path("imports/punches/<int:pk>/settle/", doors.Settle.as_view(), name="settle"),
    path("imports/punches/<int:pk>/dismiss/", doors.Dismiss.as_view(), name="dismiss"),
]
