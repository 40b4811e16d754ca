from django.urls import path

from emfreg.approvals.views import submissions

app_name = "approvals"
urlpatterns = [
    path("submissions/<int:pk>/", submissions.SubmissionDetail.as_view(), name="submission"),
]
