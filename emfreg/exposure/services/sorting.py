"""Sorts the rows of an import into new, unchanged and rejected."""

from bisect import bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from operator import attrgetter
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.core.export.cells import chunks
from emfreg.core.scoping import operator_scope, unscoped
from emfreg.core.validators import CLOCK_TOLERANCE
from emfreg.exposure import own_levels
from emfreg.exposure.engine.visits import NONE_OFF, Visit, switched_off_by_stay, touching
from emfreg.exposure.models import Stay, StayBatch
from emfreg.exposure.models.stays import NOTE_LENGTH, check_span, span_text
from emfreg.exposure.own_levels import OwnLevel
from emfreg.rules.clock import in_utc
from emfreg.sources.models import Place, Source
from emfreg.workers.models import Worker

_STORED = -1
_REASONS = {"", *Stay.Exceptional.values}
_start = attrgetter("start")


class Row(NamedTuple):
    """A stay to import. `number` is its row in the user's table."""

    number: int
    worker_id: int
    place_id: int
    start: datetime
    end: datetime
    exceptional_reason: str = ""
    note: str = ""
    own_levels: list[OwnLevel] | None = None
    switched_off: frozenset[int] = NONE_OFF

    @property
    def visit(self) -> Visit:
        return Visit(
            self.worker_id,
            self.place_id,
            self.start,
            self.end,
            bool(self.exceptional_reason),
            self.switched_off,
            tuple(own_levels.components(self.own_levels)),
        )


class Rejection(NamedTuple):
    number: int
    #: The field of `Row` at fault, without `_id`.
    field: str
    message: str


@dataclass
class Outcome:
    #: Ordered by worker and time.
    new: list[Row] = field(default_factory=list)
    unchanged: list[int] = field(default_factory=list)
    rejected: list[Rejection] = field(default_factory=list)
    #: Set once the new rows are stored.
    batch: StayBatch | None = None


def sort_rows(operator_id: int, rows: Iterable[Row]) -> Outcome:
    """A dry run. Of two rows that overlap, the one given first is taken."""
    outcome = Outcome()
    checks = _RowChecks(operator_id)
    by_worker = defaultdict(list)
    for row in rows:
        try:
            by_worker[row.worker_id].append(checks.cleaned(row))
        except ValidationError as error:
            name, messages = next(iter(error.message_dict.items()))
            outcome.rejected.append(Rejection(row.number, name, messages[0]))
    for group in chunks(sorted(pk for pk, valid in by_worker.items() if valid), 25):
        stored = _stored_near([row for pk in group for row in by_worker[pk]])
        for pk in group:
            _fit_in(by_worker.pop(pk), stored[pk], checks.place_codes, outcome)
    outcome.unchanged.sort()
    outcome.rejected.sort()
    return outcome


class _RowChecks:
    """What `Stay.full_clean` checks, without its queries."""

    def __init__(self, operator_id: int) -> None:
        with operator_scope(operator_id):
            self.place_codes = dict(Place.objects.values_list("pk", "code"))
            self._workers = set(Worker.objects.values_list("pk", flat=True))
            self._sources = set(Source.objects.values_list("pk", flat=True))
        self._latest = timezone.now() + CLOCK_TOLERANCE

    def cleaned(self, row: Row) -> Row:
        if row.worker_id not in self._workers:
            raise ValidationError({"worker": gettext("There is no such worker.")})
        if row.place_id not in self.place_codes:
            raise ValidationError({"place": gettext("There is no such place.")})
        if not row.switched_off <= self._sources:
            raise ValidationError({"switched_off": gettext("There is no such source.")})
        check_span(row.start, row.end)
        if row.end > self._latest:
            raise ValidationError({"end": gettext("This cannot be in the future.")})
        if row.exceptional_reason not in _REASONS:
            raise ValidationError({"exceptional_reason": gettext("There is no such reason.")})
        if len(row.note) > NOTE_LENGTH or "\0" in row.note:
            cause = gettext("A note is plain text of at most %(length)d characters.")
            raise ValidationError({"note": cause % {"length": NOTE_LENGTH}})
        if row.own_levels:
            try:
                own_levels.check(row.own_levels)
            except ValidationError as error:
                raise ValidationError({"own_levels": error}) from error
        start, end = in_utc(row.start), in_utc(row.end)
        return row if start is row.start and end is row.end else row._replace(start=start, end=end)


def _stored_near(rows: Sequence[Row]) -> dict[int, list[Row]]:
    span = touching(min(row.start for row in rows), max(row.end for row in rows))
    with unscoped():
        stays = Stay.objects.filter(span, worker__in={row.worker_id for row in rows})
    off = switched_off_by_stay(stays)
    found = defaultdict(list)
    for pk, *values in stays.values_list("pk", *Row._fields[1:-1]):
        row = Row._make((_STORED, *values, off.get(pk, NONE_OFF)))
        if row.start.microsecond or row.end.microsecond:  # Tables have whole seconds.
            row = row._replace(
                start=row.start.replace(microsecond=0), end=row.end.replace(microsecond=0)
            )
        found[row.worker_id].append(row)
    return found


def _fit_in(
    rows: Iterable[Row], stored: Iterable[Row], place_codes: dict[int, str], outcome: Outcome
) -> None:
    """One worker's rows. The stays taken never overlap, so only two neighbours can clash."""
    taken = sorted(stored, key=_start)
    for row in rows:
        after = bisect_right(taken, row.start, key=_start)
        neighbours = taken[max(after - 1, 0) : after + 1]
        other = next((n for n in neighbours if n.start < row.end and n.end > row.start), None)
        if other is None:
            insort(taken, row, lo=after, key=_start)
        elif _repeats(row, other):
            outcome.unchanged.append(row.number)
        else:
            outcome.rejected.append(Rejection(row.number, "start", _clash(other, place_codes)))
    outcome.new += (row for row in taken if row.number != _STORED)


def _repeats(row: Row, other: Row) -> bool:
    """The same stay, with no detail that the other lacks. A table need not have every column."""
    return (row.place_id, row.start, row.end) == (other.place_id, other.start, other.end) and all(
        not getattr(row, name) or getattr(row, name) == getattr(other, name)
        for name in Row._field_defaults
    )


def _clash(other: Row, place_codes: dict[int, str]) -> str:
    if other.number == _STORED:
        cause = gettext("The worker already has a different stay at that time: %(stay)s.")
    else:
        cause = gettext("The worker has a different stay at that time in row %(row)d: %(stay)s.")
    stay = f"{place_codes[other.place_id]}, {span_text(other.start, other.end)}"
    return cause % {"row": other.number, "stay": stay}
