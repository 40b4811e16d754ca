"""A worker's stays and cycles in a period, arranged for a document and its embedded tables."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from django.utils import translation

from emfreg.core.display import Status
from emfreg.core.export import Cell, Sheet
from emfreg.core.export.delimited import plain_csv
from emfreg.core.scoping import unscoped
from emfreg.exposure import labels, queries
from emfreg.exposure.cautions import marks
from emfreg.exposure.engine.doses import StayDose, doses_of
from emfreg.exposure.engine.visits import Visit, Window, read_visits
from emfreg.exposure.models import EXCEEDANCES, CycleTotal
from emfreg.exposure.models.stays import span_text
from emfreg.rules.clock import local_date
from emfreg.rules.fields import Component
from emfreg.rules.shares import rounded
from emfreg.sources.models import Place, Source
from emfreg.workers.models import Worker

_STAY_COLUMNS = [
    *("personal_number", "place", "start", "end", "exceptional_reason", "note", "place_name"),
    *("switched_off", "levels", "levels_are_own", "hours", "dose_in_shift_limits"),
    *("ceiling_ratio", "unassessed", "provisional", "is_correction", "origin"),
]
_CYCLE_COLUMNS = [
    *("first_day", "last_day", "shifts", "stay_count", "hours", "unassessed_hours", "share"),
    *("verdict", "provisional", "stays_lacking_conditions"),
]


class Line(NamedTuple):
    place: Place
    visit: Visit
    dose: StayDose
    reason: str
    note: str
    origin: str
    is_correction: bool

    @property
    def span(self) -> str:
        return span_text(self.visit.start, self.visit.end)

    @property
    def hours(self) -> float:
        return sum(part.hours for part in self.dose.parts)

    @property
    def marks(self) -> list[Status]:
        return list(marks(self.dose, self.reason))


@dataclass
class Summary:
    """The stays and cycles that begin in one month or year."""

    first_day: date
    lines: list[Line] = field(default_factory=list)
    cycles: list[CycleTotal] = field(default_factory=list)

    @property
    def hours(self) -> float:
        return sum(line.hours for line in self.lines)

    @property
    def dose(self) -> StayDose:
        return StayDose([part for line in self.lines for part in line.dose.parts])

    @property
    def unassessed_stays(self) -> int:
        return sum(line.dose.unassessed for line in self.lines)

    @property
    def highest(self) -> CycleTotal | None:
        return max(self.cycles, key=lambda cycle: cycle.share, default=None)

    @property
    def exceeded(self) -> list[CycleTotal]:
        return [cycle for cycle in self.cycles if cycle.verdict in EXCEEDANCES]


class Logbook:
    def __init__(self, worker: Worker, window: Window) -> None:
        self.worker = worker
        self._level_texts: dict[tuple[Component, ...], str] = {}
        with unscoped():
            stays = queries.stays_between(*window).filter(worker=worker).order_by("start")
            cycles = queries.totals_in(window).filter(worker=worker).order_by("first_day")
            places = Place.objects.filter(operator=worker.operator_id).in_bulk()
            self._sources = Source.objects.filter(operator=worker.operator_id).in_bulk()
        visits = read_visits(stays)
        doses = dict(zip(visits, doses_of(visits.values()), strict=True))
        details = stays.values_list("pk", "exceptional_reason", "note", "origin", "replaces")
        self.lines = [
            Line(
                places[visits[pk].place_id], visits[pk], doses[pk], reason, note, origin, bool(old)
            )
            for pk, reason, note, origin, old in details
        ]
        self.cycles = list(cycles)
        self.whole = Summary(window.first_day, self.lines, self.cycles)

    def places(self) -> list[Place]:
        return sorted({line.place for line in self.lines}, key=lambda place: place.code)

    @property
    def site_ids(self) -> set[int]:
        return {line.place.site_id for line in self.lines}

    def by_month(self) -> list[Summary]:
        return self._grouped(lambda day: day.replace(day=1))

    def by_year(self) -> list[Summary]:
        return self._grouped(lambda day: day.replace(month=1, day=1))

    def tables(self) -> dict[str, str]:
        """For programs: every stay and every cycle, whatever the pages summarise."""
        cycles = ([getattr(cycle, name) for name in _CYCLE_COLUMNS] for cycle in self.cycles)
        return {
            "stays.csv": _csv(_STAY_COLUMNS, map(self._cells, self.lines)),
            "cycles.csv": _csv(_CYCLE_COLUMNS, cycles),
        }

    def _grouped(self, first_day_of: Callable[[date], date]) -> list[Summary]:
        groups: dict[date, Summary] = {}

        def group(day: date) -> Summary:
            first_day = first_day_of(day)
            if first_day not in groups:
                groups[first_day] = Summary(first_day)
            return groups[first_day]

        for line in self.lines:
            group(local_date(line.visit.start)).lines.append(line)
        for cycle in self.cycles:
            group(cycle.first_day).cycles.append(cycle)
        return [groups[day] for day in sorted(groups)]

    def _cells(self, line: Line) -> list[Cell]:
        visit, dose = line.visit, line.dose
        share, unassessed = dose.dose, dose.unassessed
        is_unknown = unassessed and not share
        return [
            *(self.worker.personal_number, line.place.code, visit.start, visit.end),
            *(line.reason, line.note, line.place.name),
            ", ".join(sorted(self._sources[pk].code for pk in visit.switched_off)),
            " | ".join(self._levels(part.components) for part in dose.parts),
            *(bool(visit.own_levels), rounded(line.hours)),
            None if is_unknown else rounded(share),
            None if is_unknown else rounded(dose.ceiling_ratio),
            *(unassessed, dose.provisional, line.is_correction, line.origin),
        ]

    def _levels(self, components: tuple[Component, ...]) -> str:
        if components not in self._level_texts:
            self._level_texts[components] = "; ".join(map(labels.component, components))
        return self._level_texts[components]


def _csv(headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    # Programs should find the same words and decimal mark in every document.
    with translation.override("en"):
        return b"".join(plain_csv(Sheet(headings, rows))).decode()
