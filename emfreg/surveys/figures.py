"""A protocol's readings and results as its page and its PDF show them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils import timezone
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from emfreg.core import text
from emfreg.rules.decree.limits import BANDS
from emfreg.rules.decree.places import DAYS_PER_WEEK
from emfreg.rules.fields import Audience, Component, Motion, from_power, to_power
from emfreg.rules.units import Level, Quantity
from emfreg.sources.models import Place, Source
from emfreg.surveys import assessment, labels, plots, queries, readiness
from emfreg.surveys.models import PlaceResult, Protocol, Reading

DOSE_UNITS = {Quantity.E: "(V/m)²·h", Quantity.H: "(A/m)²·h", Quantity.S: "mW/cm²·h"}


@dataclass(frozen=True)
class LevelRow:
    frequency: str
    antenna: str
    rms: str
    peak: str
    worst_average: str = ""


@dataclass(frozen=True)
class ReadingRow:
    """A banded meter's reading has its total in `levels` and its parts in `bands`."""

    reading: Reading
    origin: str
    window: str
    levels: list[LevelRow]
    bands: list[LevelRow]


@dataclass(frozen=True)
class ResultRow:
    result: PlaceResult
    use: str
    doses: list[str]
    permitted_time: str
    eu_act: str


def of(protocol: Protocol, results: Sequence[PlaceResult] | None = None) -> dict[str, Any]:
    """The context of the templates that the page and the PDF share."""
    results = assessment.results_of(protocol) if results is None else results
    return {
        "protocol": protocol,
        "results": [_result_row(result) for result in results],
        "readings": [reading_row(reading) for reading in queries.readings_of(protocol)],
        "meter_files": list(protocol.meter_files.select_related("original")),
        "reservations": readiness.reservations(protocol, results),
        "doubts": list(readiness.doubts(protocol, results)) if protocol.is_draft else [],
        "limits_plot": _plots(results),
        "decree_act": labels.act("1993"),
        "caveats": labels.caveats(),
    }


def reading_row(reading: Reading) -> ReadingRow:
    measured = reading.measured
    levels, bands = [_level_row(component) for component in measured], []
    if reading.total and len(measured) > 1:
        quantity = Quantity(reading.total["quantity"])
        span = min(c.low_hz for c in measured), max(c.high_hz for c in measured)
        rms, peak = (text.level(Level(quantity, reading.total[key])) for key in ("rms", "peak"))
        levels, bands = [LevelRow(text.frequencies(*span), "", rms, peak)], levels
    origin = ", ".join(source.code for source in reading.sources.all()) or reading.neighbour
    return ReadingRow(reading, origin, _window(reading), levels, bands)


def _level_row(component: Component) -> LevelRow:
    def shown(value: float | None) -> str:
        return "" if value is None else text.level(Level(component.quantity, value))

    motion, angle = component.antenna.motion, component.antenna.angle
    antenna = "" if motion == Motion.STATIONARY else str(Source.AntennaMotion(motion).label)
    return LevelRow(
        text.frequencies(component.low_hz, component.high_hz),
        f"{antenna}, {text.number(angle)}°" if angle else antenna,
        shown(component.rms),
        shown(component.peak),
        shown(component.window_rms),
    )


def _window(reading: Reading) -> str:
    if not (reading.window_start and reading.window_end):
        return reading.place_in_file
    start, end = map(timezone.localtime, (reading.window_start, reading.window_end))
    last_day = "" if start.date() == end.date() else f"{text.day(end)} "
    return f"{text.day(start)} {start:%H:%M:%S} – {last_day}{end:%H:%M:%S}"


def planned_use(result: PlaceResult) -> str:
    """With the hours that its share is for."""
    uses: dict[str, str] = {
        Place.Use.WORKERS: gettext("Workers, %(hours)s h a shift"),
        Place.Use.PUBLIC: gettext("The public, %(hours)s h a week"),
    }
    use = uses.get(result.use, gettext("%(use)s; figures for %(hours)s h"))
    return use % {"use": result.get_use_display(), "hours": text.number(result.hours)}


def _result_row(result: PlaceResult) -> ResultRow:
    return ResultRow(
        result,
        planned_use(result),
        _doses(result),
        labels.permitted_time(result.permitted_hours),
        labels.act("eu", result.audience),
    )


def _doses(result: PlaceResult) -> list[str]:
    """The dose of a shift, or of an average day for the public, beside each limit that applies."""
    audience = result.audience
    hours = result.hours / DAYS_PER_WEEK if audience == Audience.PUBLIC else result.hours
    doses: dict[tuple[Quantity, float], float] = defaultdict(float)
    for component in result.components:
        limits = [
            (band.quantity, band.dose_limit(audience, component.antenna))
            for band in BANDS
            if band.applies_to(component)
        ]
        if limits:
            strictest = min(limits, key=lambda each: each[1])
            doses[strictest] += to_power(component.rms, component.quantity) * hours

    def shown(power: float, quantity: Quantity) -> str:
        return text.number(math.pow(from_power(power, quantity), quantity.power_exponent))

    return [
        f"{shown(dose, quantity)} / {shown(limit, quantity)} {DOSE_UNITS[quantity]}"
        for (quantity, limit), dose in doses.items()
    ]


def _plots(results: Iterable[PlaceResult]) -> SafeString:
    by_audience: dict[Audience, dict[str, list[Component]]] = defaultdict(dict)
    for result in results:
        by_audience[result.audience][result.place.code] = result.components
    drawn = ([plots.limits_plot_by_name(named, whose)] for whose, named in by_audience.items())
    return format_html_join("", "{}", drawn)
