"""Workers' exposure summed over a period (§ 3). A cycle counts in the period in which it begins."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Count, F, Max, Q, QuerySet, Sum
from django.db.models.functions import TruncMonth
from django.utils import formats

from emfreg.core import text
from emfreg.exposure import labels
from emfreg.exposure.models import EXCEEDANCES, CycleTotal
from emfreg.exposure.queries import Window, totals_in
from emfreg.rules.deadlines import add_years
from emfreg.sources.models import Measure, Place
from emfreg.sources.queries import measures_taken

EARLIER_YEARS = 2
_EXPOSED = Q(share__gt=0) | Q(unassessed_hours__gt=0)
_SUMS = {
    "people": Count("worker", distinct=True, filter=_EXPOSED),
    "stays": Sum("stay_count", default=0),
    "time": Sum("hours", default=0),
    "unassessed_time": Sum("unassessed_hours", default=0),
    "collective_share": Sum("share", default=0),
    "highest_share": Max("share", default=0),
    "exceedances": Count("pk", filter=Q(verdict__in=EXCEEDANCES)),
}


@dataclass(frozen=True)
class Sums:
    label: str
    people: int
    stays: int
    time: float
    unassessed_time: float
    #: The shares of all cycles added up: 1 is one worker at the limit for one cycle.
    collective_share: float
    highest_share: float
    exceedances: int

    @property
    def collective_text(self) -> str:
        return labels.share(self.collective_share, unassessed=bool(self.unassessed_time))

    @property
    def highest_text(self) -> str:
        return labels.share(self.highest_share, unassessed=bool(self.unassessed_time))


@dataclass(frozen=True)
class Overview:
    #: The same days in earlier years, oldest first, and last the period itself.
    periods: Sequence[Sums]
    months: Sequence[Sums]
    measures: Sequence[Measure]


def overview(first: date, last: date) -> Overview:
    length = last.year - first.year + (add_years(first, last.year - first.year) <= last)
    spans = [
        (add_years(first, -back * length), add_years(last, -back * length))
        for back in range(EARLIER_YEARS, -1, -1)
    ]
    periods = [Sums(text.period(*span), **_cycles(*span).aggregate(**_SUMS)) for span in spans]
    by_month = _grouped(_cycles(first, last), TruncMonth("first_day"))
    return Overview(
        periods=[each for each in periods if each.stays or each is periods[-1]],
        months=[Sums(formats.date_format(row.pop("key"), "m/Y"), **row) for row in by_month],
        measures=list(measures_taken(Place.objects.values_list("pk", flat=True), first, last)),
    )


def by_worker(first: date, last: date) -> list[Sums]:
    """Labelled with personal numbers."""
    rows = _grouped(_cycles(first, last), F("worker__personal_number"))
    return [Sums(row.pop("key"), **row) for row in rows]


def _cycles(first: date, last: date) -> QuerySet[CycleTotal]:
    return totals_in(Window(first, last)).filter(first_day__gte=first)


def _grouped(cycles: QuerySet[CycleTotal], key: Any) -> list[Any]:
    return list(cycles.values(key=key).annotate(**_SUMS).order_by("key"))
