"""Fields that are not columns: doses, levels, states, and the inside of stored JSON."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import Any

from django.db.models import prefetch_related_objects
from django.urls import reverse
from pydantic import BaseModel, Field

from emfreg.api.v1.resource import Derived
from emfreg.core import text
from emfreg.documents.models import Attachment, Document
from emfreg.exposure import queries as exposure
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.faults import queries as faults
from emfreg.faults.models import Fault
from emfreg.rules.fields import Component
from emfreg.rules.units import Quantity
from emfreg.sources.models import Place
from emfreg.surveys.stored import load_components


class Level(BaseModel):
    low_hz: float
    high_hz: float
    quantity: Quantity = Field(description="E in V/m, H in A/m, S in mW/cm².")
    rms: float
    peak: float
    antenna_motion: str
    sector_angle: float | None

    @classmethod
    def of(cls, component: Component) -> "Level":
        return cls(
            low_hz=component.low_hz,
            high_hz=component.high_hz,
            quantity=component.quantity,
            rms=component.rms,
            peak=component.peak,
            antenna_motion=component.antenna.motion,
            sector_angle=component.antenna.angle,
        )


class Measured(BaseModel):
    levels: list[Level]


def _measured(rows: Sequence[Any]) -> Iterator[Measured]:
    for row in rows:
        yield Measured(levels=[Level.of(each) for each in load_components(row.levels)])


class OwnLevel(BaseModel):
    frequency_hz: float
    quantity: Quantity
    rms: float
    peak: float


class Dose(BaseModel):
    own_levels: list[OwnLevel]
    hours: float
    dose: float = Field(description="In limits of one shift. A lower bound when `unassessed`.")
    unassessed: bool = Field(description="A level is missing, so the dose is not known.")
    provisional: bool
    over_ceiling: bool
    controlled: bool = Field(description="The entry conditions of § 6 applied.")


def _doses(stays: Sequence[Stay]) -> Iterator[Dose]:
    doses = exposure.stay_doses(stays)
    for stay in stays:
        dose = doses[stay.pk]
        yield Dose(
            own_levels=stay.own_levels or [],
            hours=stay.hours,
            dose=dose.dose,
            unassessed=dose.unassessed,
            provisional=dose.provisional,
            over_ceiling=dose.over_ceiling,
            controlled=dose.controlled,
        )


class Freshness(BaseModel):
    awaits_recount: bool = Field(description="A change may have outdated it. Read it again soon.")


def _freshness(totals: Sequence[CycleTotal]) -> Iterator[Freshness]:
    outdated = exposure.awaiting_recount(totals)
    return (Freshness(awaits_recount=total in outdated) for total in totals)


class PlaceNow(BaseModel):
    levels: list[Level] = Field(description="As the sources run now.")
    place_class: str | None
    controlled: bool
    dose_per_hour: float = Field(description="In limits of one shift.")
    permitted_hours: float | None = Field(description="In a shift. Read it with `unassessed`.")
    unassessed: bool
    provisional: bool
    over_ceiling: bool
    protocols: list[int] = Field(description="Those that the levels come from.")


def _places(places: Sequence[Place]) -> Iterator[PlaceNow]:
    found = exposure.place_levels(places)
    for now in (found[place.pk] for place in places):
        yield PlaceNow(
            levels=[Level.of(each) for each in now.period.components],
            place_class=now.place_class,
            controlled=now.controlled,
            dose_per_hour=now.intensity.dose_per_hour,
            permitted_hours=now.permitted_hours,
            unassessed=now.intensity.unassessed,
            provisional=now.provisional,
            over_ceiling=now.intensity.over_ceiling,
            protocols=[protocol.pk for protocol in now.protocols],
        )


class FaultCourse(BaseModel):
    reported_at: datetime | None = Field(description="When the state authority had it.")
    removal_due_on: date | None
    removed_at: datetime | None


def _courses(rows: Sequence[Fault]) -> Iterator[FaultCourse]:
    for course in faults.courses(rows):
        yield FaultCourse(
            reported_at=course.reported_at,
            removal_due_on=course.removal_date.due_on if course.removal_date else None,
            removed_at=course.removal.happened_at if course.removal else None,
        )


class File(BaseModel):
    file_url: str | None = Field(description="Null while a PDF is still being made.")
    sha256: str | None
    size: int | None


def _file(route: str, pk: int, stored: Any) -> File:
    if stored is None:
        return File(file_url=None, sha256=None, size=None)
    url = text.full_url(reverse(f"api:v1:{route}", args=[pk]))
    return File(file_url=url, sha256=stored.sha256, size=stored.size)


def _attached(rows: Sequence[Attachment]) -> list[File]:
    return [_file("attachment-file", row.pk, row) for row in rows]


def _issued(rows: Sequence[Document]) -> list[File]:
    prefetch_related_objects(rows, "pdf")
    return [_file("document-file", row.pk, getattr(row, "pdf", None)) for row in rows]


LEVELS = Derived(Measured, _measured)
DOSE = Derived(Dose, _doses)
FRESHNESS = Derived(Freshness, _freshness)
PLACE_NOW = Derived(PlaceNow, _places)
FAULT_COURSE = Derived(FaultCourse, _courses)
ATTACHED_FILE = Derived(File, _attached)
ISSUED_FILE = Derived(File, _issued)
