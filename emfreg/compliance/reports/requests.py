"""A compliance report takes seconds to gather, so a page only asks for it."""

from datetime import date

from django.db import transaction
from django.utils import translation

from emfreg.accounts.models import Organisation, User
from emfreg.compliance.models import ReportRequest
from emfreg.compliance.reports.compliance import check_period, compliance_report
from emfreg.core import background
from emfreg.sources.models import Site

#: A report that keeps killing its process must not keep the others waiting for ever.
MOST_ATTEMPTS = 3


def request_report(
    operator: Organisation, first_day: date, last_day: date, site: Site | None = None, *, by: User
) -> ReportRequest:
    """In the active language."""
    check_period(first_day)
    asked = ReportRequest.objects.create(
        operator=operator,
        first_day=first_day,
        last_day=last_day,
        site=site,
        language=str(translation.get_language()),
        by=by,
    )
    background.wake("emfreg.compliance.tasks.issue_reports")
    return asked


def fulfil(asked: ReportRequest) -> None:
    """After a break it can simply be repeated: the number is given with the last write."""
    row = ReportRequest.objects.filter(pk=asked.pk)
    if asked.attempts >= MOST_ATTEMPTS:
        row.update(has_failed=True)
        return
    row.update(attempts=asked.attempts + 1)
    try:
        with translation.override(asked.language):
            draft = compliance_report(asked.operator, asked.first_day, asked.last_day, asked.site)
            with transaction.atomic():
                row.update(document=draft.issue(by=asked.by))
    except Exception:
        row.update(has_failed=True)
        raise
