"""The batches of stays that an import of stays or of a door log makes."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from emfreg.accounts.models import User
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay, StayBatch
from emfreg.transfer.kinds.base import Progress
from emfreg.transfer.models import Import


def of(record: Import) -> QuerySet[StayBatch]:
    """Those that took effect. One that a killed process left half staged never counts."""
    made = record.made.values("made_id")
    return StayBatch.objects.filter(pk__in=made, effective_at__isnull=False)


def store(
    record: Import,
    rows: Sequence[exposure.Row],
    origin: Stay.Origin,
    progress: Progress,
    by: User | None,
) -> None:
    def link(batch: StayBatch) -> None:
        record.made.create(operator_id=record.operator_id, made_id=batch.pk)

    outcome = exposure.import_stays(
        record.operator_id,
        rows,
        name=record.name,
        origin=origin,
        started=link,
        progress=progress,
        by=by,
    )
    if outcome.rejected:
        raise ValidationError(outcome.rejected[0].message)


def cancel(record: Import, reason: str, progress: Progress, by: User | None) -> None:
    for batch in of(record):
        exposure.cancel_batch(batch, reason, progress=progress, by=by)
