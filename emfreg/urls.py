from django.urls import include, path

handler400 = "emfreg.api.v1.errors.bad_request"
handler403 = "emfreg.accounts.views.errors.forbidden"
handler404 = "emfreg.accounts.views.errors.not_found"
handler429 = "emfreg.accounts.views.errors.too_many_requests"
handler500 = "emfreg.accounts.views.errors.server_error"

urlpatterns = [
    path("", include("emfreg.ledger.urls")),
    path("", include("emfreg.accounts.urls")),
    path("", include("emfreg.documents.urls")),
    path("", include("emfreg.outbox.urls")),
    path("", include("emfreg.sources.urls")),
    path("", include("emfreg.approvals.urls")),
    path("", include("emfreg.surveys.urls")),
    path("", include("emfreg.faults.urls")),
    path("", include("emfreg.workers.urls")),
    path("", include("emfreg.exposure.urls")),
    path("", include("emfreg.exceedances.urls")),
    path("", include("emfreg.door.urls")),
    path("", include("emfreg.oversight.urls")),
    path("", include("emfreg.compliance.urls")),
    path("", include("emfreg.desk.urls")),
    path("", include("emfreg.transfer.urls")),
    path("", include("emfreg.keeping.urls")),
    path("api/", include("emfreg.api.urls")),
    path("account/", include("emfreg.accounts.signin.urls")),
]
