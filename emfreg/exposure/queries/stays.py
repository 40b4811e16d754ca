from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import Exists, Max, OuterRef, QuerySet

from emfreg.core.scoping import unscoped
from emfreg.exposure.engine.doses import StayDose, doses_of
from emfreg.exposure.engine.visits import Window, read_visits, touching
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.exposure.queries.totals import totals_in
from emfreg.rules import deadlines
from emfreg.rules.clock import end_of_day, local_date, start_of_day
from emfreg.workers.models import Worker
from emfreg.workers.queries import Condition, entry_conditions


@dataclass(frozen=True)
class Review:
    """What a stay means for its worker."""

    stay: Stay
    dose: StayDose
    #: The cycles that it falls in, with all their stays.
    cycles: list[CycleTotal]
    #: The entry conditions of § 6 that it needed and lacked.
    lacking: Sequence[Condition]


def stays_between(first: date, last: date) -> QuerySet[Stay]:
    """Those with any time on these days."""
    span = touching(start_of_day(first), end_of_day(last))
    return Stay.objects.filter(span)


def stays_for_narrowing() -> QuerySet[Stay]:
    """`Stay.objects`, put so that a filter by worker, place or batch is sure to use its index."""
    in_scope = Exists(Stay.versions.filter(pk=OuterRef("pk")))
    with unscoped():
        return Stay.objects.filter(in_scope)


def stay_doses(stays: Iterable[Stay]) -> dict[int, StayDose]:
    """By the id of the stay, at the levels as they are known now."""
    visits = read_visits(Stay._base_manager.filter(pk__in=[stay.pk for stay in stays]))
    return dict(zip(visits, doses_of(visits.values()), strict=True))


def reviews(stays: Sequence[Stay]) -> list[Review]:
    if not stays:
        return []
    worker_ids = {stay.worker_id for stay in stays}
    doses = stay_doses(stays)
    conditions = entry_conditions(worker_ids)
    with unscoped():
        rows = totals_in(Window.around(stays)).filter(worker__in=worker_ids)
    cycles = defaultdict(list)
    for row in rows.order_by("first_day"):
        cycles[row.worker_id].append((row.cycle, row))
    return [
        Review(
            stay,
            doses[stay.pk],
            [row for c, row in cycles[stay.worker_id] if c.start < stay.end and c.end > stay.start],
            conditions.lacking(stay.worker_id, stay.place_id, local_date(stay.start))
            if doses[stay.pk].controlled
            else (),
        )
        for stay in stays
    ]


def versions_of(stay: Stay) -> list[Stay]:
    """The first entry and each correction of it, oldest first, as far as the user may see them."""
    chain, versions = [stay], Stay.versions.select_related("place", "entered_by")
    while chain[0].replaces_id and (older := versions.filter(pk=chain[0].replaces_id).first()):
        chain.insert(0, older)
    while newer := versions.filter(replaces=chain[-1]).first():
        chain.append(newer)
    return chain


def keep_until(worker: Worker) -> date | None:
    """The day until which the worker's stays must be kept (§ 6); None while the work goes on.

    Counts every stay ever entered, at every site, whoever asks.
    """
    if worker.ended_on is None:
        return None
    stays = Stay._base_manager.filter(worker=worker)
    last_end = None
    if last := stays.order_by("start").last():
        last_end = stays.filter(touching(last.start, last.end)).aggregate(end=Max("end"))["end"]
    return deadlines.keep_until(last_end or worker.ended_on, worker.ended_on)
