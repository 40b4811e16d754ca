from datetime import timedelta

from django.utils import timezone

from emfreg.core.background import task
from emfreg.ledger.models import Disposal
from emfreg.transfer import services
from emfreg.transfer.models import Job, Original
from emfreg.transfer.services import runs

DRAFTS_KEPT = timedelta(days=30)


@task(every=timedelta(seconds=15))
def run_imports() -> None:
    waiting = Job.objects.filter(state__in=Job.RUNNING, problem="").order_by("pk")
    for pk, operator_id in list(waiting.values_list("pk", "operator")):
        with runs.turn(operator_id) as held:
            if held and (job := waiting.filter(pk=pk).first()):
                runs.advance(job)


@task(every=timedelta(hours=1))
def erase_files() -> None:
    """Drop files that nobody imported, and those that name a worker whose record is gone."""
    disposed = set(Disposal.objects.values_list("worker_number", flat=True))
    for original in list(Original.objects.select_related("record__job")):
        record, job = original.record, original.record.job
        is_due = not disposed.isdisjoint(original.worker_ids)
        if job.is_draft and (is_due or timezone.now() - record.entered_at > DRAFTS_KEPT):
            services.discard(record, by=None)
        elif is_due and job.is_over:
            services.erase_file(record, by=None)
