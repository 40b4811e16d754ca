from emfreg.approvals.models import Submission
from emfreg.core.views import DetailPage


class SubmissionDetail(DetailPage[Submission]):
    model = Submission
    fields = ["kind", "site", "entered_at", "entered_by"]
