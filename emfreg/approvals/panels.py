from django.utils.translation import gettext

from emfreg.approvals import queries
from emfreg.approvals.tables import SubmissionTable
from emfreg.core.layout import Panel
from emfreg.core.models import Record


def submissions_panel(records: list[Record]) -> Panel | None:
    """What was put to a body about these records. Each row leads to where it is decided."""
    by_key = queries.submissions_by_key(records)
    submissions = [submission for each in by_key.values() for submission in each]
    if not submissions:
        return None
    table = SubmissionTable(submissions, orderable=False)
    return Panel(gettext("Submissions"), anchor="submissions", table=table)
