"""The operator on its first day."""

from dataclasses import dataclass
from datetime import date
from itertools import cycle

from django.utils import timezone

from emfreg.approvals import services as approvals
from emfreg.approvals.models import OpinionRequest, Regime, TypeApproval
from emfreg.core.access import Role
from emfreg.demo.cast import Cast, add_user, make_cast, stand_in_file
from emfreg.demo.people import FIRST_NAMES, LAST_NAMES
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.rules.units import MHZ
from emfreg.sources import services as sources
from emfreg.sources.models import MaintenanceTask, Place, Source, WarningSign
from emfreg.workers import services as workers
from emfreg.workers.models import Worker

#: So many workers have a login.
LOGINS = 20


@dataclass(frozen=True)
class Line:
    """A source, the controlled place at it, a bench further off, and the crew that works there."""

    source: Source
    station: Place
    bench: Place
    task: MaintenanceTask
    crew: list[Worker]


@dataclass(frozen=True)
class Works:
    cast: Cast
    lines: list[Line]

    @property
    def workers(self) -> list[Worker]:
        return [worker for line in self.lines for worker in line.crew]


def found(crews: int, crew_size: int) -> Works:
    cast = make_cast(timezone.localdate(), password="")
    works = Works(cast, [_line(cast, number, crew_size) for number in range(1, crews + 1)])
    for worker in works.workers[-LOGINS:]:
        add_user(f"w{worker.pk}", str(worker), cast.operator, Role.WORKER, "", worker.pk)
    return works


def _line(cast: Cast, number: int, crew_size: int) -> Line:
    by, site = cast.officer, cast.works if number % 2 else cast.hilltop
    source = Source(
        site=site,
        code=f"Z{number}",
        name=f"Zváračka {number}",
        kind=Source.Kind.WELDER,
        frequency_hz=27.12 * MHZ,
        power_w=8000.0,
        hours_on_air=40.0,
        in_use_since=cast.first_day,
    )
    sources.save_source(source, by=by)
    station = Place(site=site, code=f"M{number}", name=f"Obsluha {number}", hours_per_shift=1.0)
    bench = Place(site=site, code=f"S{number}", name=f"Stôl {number}", hours_per_shift=2.0)
    for place in (station, bench):
        sources.save_place(place, [source], by=by)
    _approve(cast, source, station)
    task = MaintenanceTask(source=source, name="Kryty", interval=1, first_due_on=cast.first_day)
    sources.save_task(task, by=by)
    numbers = range((number - 1) * crew_size + 1, number * crew_size + 1)
    crew = [
        _hire(cast, f"{each:04d}", first_name, last_name, f"Čata {number}", cast.first_day)
        for each, first_name, last_name in zip(numbers, cycle(FIRST_NAMES), cycle(LAST_NAMES))
    ]
    return Line(source, station, bench, task, crew)


def _approve(cast: Cast, source: Source, station: Place) -> None:
    by = cast.officer
    documents.attach(source, stand_in_file("projekt"), Attachment.Purpose.DESIGN, by=by)
    approval = TypeApproval(source=source, reference="MZ/1", issued_on=cast.first_day)
    approvals.record_type_approval(approval, stand_in_file("schvalenie"), by=by)
    approvals.request_opinion(OpinionRequest(), [source], cast.paper("ZP"), by=by)
    regime = Regime(place=station, terms="Vstup len so zápisom pobytu.")
    approvals.propose_regime(regime, cast.paper("R"), by=by)
    sources.record_sign(WarningSign(place=station, since=cast.first_day), by=by)


def _hire(cast: Cast, number: str, first: str, last: str, crew: str, since: date) -> Worker:
    worker = Worker(
        operator=cast.operator,
        personal_number=number,
        first_name=first,
        last_name=last,
        crew=crew,
        job="zvárač",
        work_category=3,
        started_on=since,
    )
    return workers.save_worker(worker, by=cast.officer)
