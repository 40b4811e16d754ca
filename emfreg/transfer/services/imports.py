"""What a user asks of an import. The work itself is done in the background, by `runs`."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import PurePosixPath

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core import background
from emfreg.documents import storage
from emfreg.ledger import services as ledger
from emfreg.transfer.models import Import, Job, Original

State = Job.State


def start_import(record: Import, content: Iterable[bytes], *, by: User | None) -> Import:
    """Keep the file, and have it checked. Nothing is imported until `confirm`."""
    original = Original(operator_id=record.operator_id)
    storage.store(original, content)
    record.name, record.sha256 = PurePosixPath(record.name).name[-200:], original.sha256
    with transaction.atomic():
        original.record = ledger.add(record, by=by)
        original.save()
        _queue(Job(operator_id=record.operator_id, record=record), State.CHECKING, by)
    return record


@transaction.atomic
def adjust(
    record: Import, mapping: Mapping[str, str], answers: Mapping[str, str], *, by: User | None
) -> None:
    """Check the file again, with these columns and answers."""
    job = _job(record, lambda job: job.is_draft)
    job.mapping, job.answers = dict(mapping), dict(answers)
    _queue(job, State.CHECKING, by)


@transaction.atomic
def confirm(record: Import, *, skip_rejected: bool = False, by: User | None) -> None:
    job = _job(record, lambda job: job.state == State.READY)
    if job.figures["rejected"] and not skip_rejected:
        raise ValidationError(gettext("Some rows are rejected, so nothing was imported."))
    job.skip_rejected = skip_rejected
    _queue(job, State.IMPORTING, by)


@transaction.atomic
def resume(record: Import, *, by: User | None) -> None:
    job = _job(record, lambda job: job.is_stopped)
    _queue(job, job.state, by)


@transaction.atomic
def request_cancellation(record: Import, reason: str, *, by: User | None) -> None:
    job = _job(record, lambda job: job.can_be_cancelled)
    if not reason.strip():
        raise ValidationError({"reason": gettext("Give a reason.")})
    record.refresh_from_db()
    record.cancellation_reason = reason
    ledger.change(record, by=by)
    _queue(job, State.CANCELLING, by)


@transaction.atomic
def discard(record: Import, *, by: User | None) -> None:
    """Drop a file that was never imported."""
    job = _job(record, lambda job: job.is_draft)
    _erase(job)
    job.delete()
    record.made.all().delete()
    ledger.delete(record, by=by)


@transaction.atomic
def erase_file(record: Import, *, by: User | None) -> None:
    """Erase the original and all that was copied from it, other than the imported records."""
    _erase(_job(record, lambda job: job.is_over))
    record.refresh_from_db()
    record.erased_at = timezone.now()
    ledger.change(record, by=by)


def _erase(job: Job) -> None:
    job.record.rejected_rows.all().delete()
    job.mapping, job.answers, job.guess, job.questions = {}, {}, {}, {}
    job.headings, job.warnings, job.preview = [], [], []
    job.save()
    for original in Original.objects.filter(record=job.record):
        original.delete()
        transaction.on_commit(partial(original.location.unlink, missing_ok=True))


def _job(record: Import, allows: Callable[[Job], bool]) -> Job:
    ledger.lock(record.operator_id)
    job = Job.objects.filter(record=record).first()
    if job is None or not allows(job):
        raise ValidationError(gettext("The import has moved on. Open it again to see its state."))
    return job


def _queue(job: Job, state: str, by: User | None) -> None:
    job.state, job.user, job.language = state, by, str(translation.get_language())
    job.problem, job.attempts, job.done, job.total = "", 0, 0, 0
    job.save()
    background.wake("emfreg.transfer.tasks.run_imports")
