from django.urls import path

from emfreg.keeping.views import archives, health, proof, workers

app_name = "keeping"
urlpatterns = [
    path("keeping/", proof.Overview.as_view(), name="overview"),
    path("keeping/old-report/", proof.CheckHead.as_view(), name="check_head"),
    path("keeping/health/", health.HealthPage.as_view(), name="health"),
    path("keeping/archive/", archives.ArchivePage.as_view(), name="archive"),
    path("keeping/archive/<int:pk>/", archives.ArchiveFile.as_view(), name="archive_file"),
    path("keeping/disposals/<int:pk>/", workers.DisposalDetail.as_view(), name="disposal"),
    path("viewings/", workers.Viewings.as_view(), name="viewings"),
    path("workers/<int:pk>/hold/", workers.SetHold.as_view(), name="hold"),
    path("workers/<int:pk>/dispose/", workers.Dispose.as_view(), name="dispose"),
    path("workers/holds/<int:pk>/lift/", workers.LiftHold.as_view(), name="lift_hold"),
]
