"""Imports of many stays, which never keep other writers waiting for long.

Rows and their ledger entries are staged in short transactions, and totals are computed outside
any. One last commit makes it all count. Rows of a batch that never got there stay unseen for good.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core.export.cells import chunks
from emfreg.core.scoping import unscoped
from emfreg.exposure import bulk
from emfreg.exposure.engine.differences import Difference, differences
from emfreg.exposure.engine.visits import Window
from emfreg.exposure.models import Stay, StayBatch
from emfreg.exposure.services import recounts, totals
from emfreg.exposure.services.sorting import Outcome, Row, sort_rows
from emfreg.ledger import canonical
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action, Entry

ROWS_PER_TRANSACTION = 2000
#: How often the totals catch up with other writers before those are made to wait.
_ROUNDS = 3
#: The apps whose records the totals follow from.
_INPUTS = ("accounts.org", "sources.", "approvals.", "surveys.", "faults.", "workers.", "exposure.")
_COLUMNS = [field.name for field in Stay._meta.concrete_fields]

#: Called between transactions with the number of rows done and the number in all.
Progress = Callable[[int, int], object]


def _quietly(done: int, total: int) -> None:
    pass


def import_stays(
    operator_id: int,
    rows: Iterable[Row],
    *,
    name: str,
    origin: Stay.Origin = Stay.Origin.IMPORT,
    skip_rejected: bool = False,
    started: Callable[[StayBatch], object] | None = None,
    progress: Progress = _quietly,
    by: User | None,
) -> Outcome:
    """Store the new rows: none if any is rejected, unless `skip_rejected`.

    Call it outside a transaction. It raises `ValidationError`, leaving nothing visible, if a stay
    entered meanwhile overlaps one of its own. `started` gets the batch before any row is written.
    """
    seen = _head(operator_id)
    outcome = sort_rows(operator_id, rows)
    if not outcome.new or (outcome.rejected and not skip_rejected):
        return outcome
    batch = StayBatch(operator_id=operator_id, name=name[:200], size=len(outcome.new))
    ledger.add(batch, by=by)
    if started:
        started(batch)
    blank = _blank_row(batch, origin, by)
    done = 0
    for chunk in chunks(outcome.new, ROWS_PER_TRANSACTION):
        _write([blank | _values(row) for row in chunk], Action.IMPORTED, by)
        done += len(chunk)
        progress(done, batch.size)
    _take_effect(batch, _PendingTotals(batch, outcome.new, seen), by)
    outcome.batch = batch
    return outcome


def cancel_batch(
    batch: StayBatch, reason: str, *, progress: Progress = _quietly, by: User | None
) -> int:
    """Cancel the stays of a batch that nobody has corrected since, and return their number.

    Each transaction leaves stays and totals in step, so after a break it can simply be repeated.
    """
    if not reason.strip():
        raise ValidationError({"reason": gettext("Give a reason.")})
    with unscoped():
        standing = Stay.objects.filter(batch=batch).order_by("worker", "start")
        ids = list(standing.values_list("pk", flat=True))
    done = 0
    for chunk in chunks(ids, ROWS_PER_TRANSACTION):
        done += _cancel(batch.operator_id, chunk, reason, by)
        progress(done, len(ids))
    batch.refresh_from_db()
    if batch.cancelled_at is None:
        batch.cancelled_at = timezone.now()
        ledger.change(batch, by=by, action=Action.CANCELLED)
    return done


class _PendingTotals:
    """The totals that a batch will bring, kept up with what the ledger says others have done."""

    def __init__(self, batch: StayBatch, rows: Sequence[Row], seen: int) -> None:
        self._batch, self._rows, self._seen = batch, rows, seen
        self._worker_ids = {row.worker_id for row in rows}
        self._window = Window.between(min(row.start for row in rows), max(row.end for row in rows))
        self.by_worker: dict[int, Difference] = {}
        self._compute(self._worker_ids, rows)

    def catch_up(self) -> bool:
        """Whether there was anything to catch up with."""
        worker_ids = self._touched_workers()
        if not worker_ids:
            return False
        rows = [row for row in self._rows if row.worker_id in worker_ids]
        if len(sort_rows(self._batch.operator_id, rows).new) < len(rows):
            raise ValidationError(
                gettext(
                    "While the import ran, someone entered a stay that overlaps one of its rows. "
                    "Nothing was imported. Run it again to see which row."
                )
            )
        self._compute(worker_ids, rows)
        return True

    def _compute(self, worker_ids: set[int], rows: Iterable[Row]) -> None:
        # A recount changes totals without a ledger entry, so it must not run behind our back.
        recounts.finish_recounts(self._batch.operator_id, worker_ids)
        for each in differences(worker_ids, self._window, (row.visit for row in rows)):
            self.by_worker[each.worker_id] = each

    def _touched_workers(self) -> set[int]:
        entries = Entry.objects.filter(
            organisation_id=self._batch.operator_id, sequence__gt=self._seen
        )
        touched: set[int] = set()
        for sequence, label, action, key, worker_id in entries.values_list(
            "sequence", "model_label", "action", "record_key", "content__worker_id"
        ):
            self._seen = max(self._seen, sequence)
            is_staging = label == Stay._meta.label_lower and action == Action.IMPORTED
            if label.startswith(_INPUTS) and not is_staging and key != self._batch.key:
                # A correction may have moved a stay away from a worker whom it does not name.
                if worker_id is None or action == Action.CORRECTED:
                    touched |= self._worker_ids
                else:
                    touched.add(worker_id)
        return touched & self._worker_ids


def _take_effect(batch: StayBatch, pending: _PendingTotals, by: User | None) -> None:
    for _round in range(_ROUNDS):
        if not pending.catch_up():
            break
    with transaction.atomic():
        ledger.lock(batch.operator_id)
        pending.catch_up()
        batch.effective_at = timezone.now()
        ledger.change(batch, by=by, action=Action.IMPORTED)
        totals.store(batch.operator_id, pending.by_worker.values(), by=by)


@transaction.atomic
def _cancel(operator_id: int, stay_ids: Sequence[int], reason: str, by: User | None) -> int:
    ledger.lock(operator_id)
    with unscoped():
        stays = Stay.objects.filter(pk__in=stay_ids).order_by("worker", "start")
    cancellation = {
        "is_cancellation": True,
        "correction_reason": reason,
        "entered_at": timezone.now(),
        "entered_by": by and by.pk,
        "switched_off": [],
    }
    rows = [row | cancellation | {"replaces": row["id"]} for row in stays.values(*_COLUMNS)]
    if rows:
        _write(rows, Action.CANCELLED, by)
        window = Window.between(min(r["start"] for r in rows), max(r["end"] for r in rows))
        totals.refresh(operator_id, {row["worker"] for row in rows}, window, by=by)
    return len(rows)


def _head(operator_id: int) -> int:
    entry = ledger.head(operator_id)
    return entry.sequence if entry else 0


def _blank_row(batch: StayBatch, origin: Stay.Origin, by: User | None) -> dict[str, Any]:
    stay = Stay(operator_id=batch.operator_id, batch=batch, origin=origin.value, entered_by=by)
    return {name: stay.serializable_value(name) for name in _COLUMNS}


def _values(row: Row) -> dict[str, Any]:
    return {
        "worker": row.worker_id,
        "place": row.place_id,
        "start": row.start,
        "end": row.end,
        "exceptional_reason": row.exceptional_reason,
        "note": row.note,
        "own_levels": row.own_levels or None,
        "switched_off": sorted(row.switched_off),
    }


@transaction.atomic
def _write(rows: Sequence[dict[str, Any]], action: Action, by: User | None) -> None:
    """Insert stays that are ordered by worker, and chain them, one entry for each worker."""
    operator_id = rows[0]["operator"]
    ledger.lock(operator_id)
    last_id = Stay._base_manager.aggregate(last=Max("pk"))["last"] or 0
    names = [name for name in _COLUMNS if name != "id"]
    bulk.insert(Stay, names, map(itemgetter(*names), rows))
    # Ids rise in the order of insertion, and the lock keeps the operator's other writers out.
    added = Stay._base_manager.filter(pk__gt=last_id).order_by("pk").values_list("pk", "operator")
    for row, pk in zip(rows, (pk for pk, owner in added if owner == operator_id), strict=True):
        row["id"] = pk
    if links := [(row["id"], source_id) for row in rows for source_id in row["switched_off"]]:
        bulk.insert(Stay.switched_off.through, ["stay", "source"], links)
    canonical_row = itemgetter(*canonical.columns_of(Stay))
    for worker_id, own in groupby(rows, key=itemgetter("worker")):
        ledger.record_batch(
            Stay,
            list(map(canonical_row, own)),
            organisation_id=operator_id,
            worker_id=worker_id,
            action=action,
            by=by,
        )
