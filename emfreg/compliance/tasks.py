from datetime import timedelta

from django.utils import timezone

from emfreg.compliance import reports
from emfreg.compliance.models import ReportRequest
from emfreg.core.background import for_each, task

#: For so long, the page that showed a report's progress still leads to it.
REQUESTS_KEPT = timedelta(days=1)


@task(every=timedelta(seconds=15))
def issue_reports() -> None:
    for_each(ReportRequest.objects.filter(document=None, has_failed=False), reports.fulfil)


@task(every=timedelta(hours=1))
def forget_report_requests() -> None:
    over = ReportRequest.objects.exclude(document=None, has_failed=False)
    over.filter(asked_at__lt=timezone.now() - REQUESTS_KEPT).delete()
