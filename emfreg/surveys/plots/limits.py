"""Levels against both sets of limits, over frequency."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.template.loader import render_to_string
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from emfreg.core import text
from emfreg.rules.fields import Audience, Component, from_power, to_power
from emfreg.rules.registry import RULE_SETS
from emfreg.rules.units import HIGHEST_HZ, LOWEST_HZ, Quantity
from emfreg.surveys.plots.axes import LEFT, RIGHT, TOP, WIDTH, Axis, frame, path

BOTTOM = 250
LEGEND_TOP, LEGEND_LINE = BOTTOM + 50, 14
MOST_DECADES = 6
NAME_SIZE = (60, 11)
COLOURS = ("#0f5c73", "#a14a00")
# Each curve has its own dashes, so that they differ on a black and white print.
DASHES = ("none", "8 3", "2 3", "9 3 2 3")


@dataclass(frozen=True)
class Line:
    #: Heads the legend of a rule set, so only its first curve has it.
    act: str
    label: str
    path: str
    colour: str
    dashes: str
    legend_x: int
    legend_y: int


@dataclass
class Mark:
    """A dot at the RMS level, a stem up to the maximum, and a bar across a span of frequencies."""

    x: float
    low_x: float
    high_x: float
    y: float
    peak_y: float
    name: str = ""


def limits_plot(
    components: Sequence[Component], audience: Audience = Audience.WORKERS
) -> SafeString:
    """One plot for E and S, and one for H, each only if there are such levels."""
    return limits_plot_by_name({"": components}, audience)


def limits_plot_by_name(named: Mapping[str, Sequence[Component]], audience: Audience) -> SafeString:
    """The same for several places, each named at its strongest level where there is room."""
    plots = []
    for quantity in (Quantity.E, Quantity.H):
        alike = {
            name: found
            for name, components in named.items()
            if (found := [c for c in components if c.is_magnetic == (quantity == Quantity.H)])
        }
        if alike:
            plots.append([_plot(alike, quantity, audience)])
    return format_html_join("", "{}", plots)


def _plot(named: Mapping[str, Sequence[Component]], quantity: Quantity, audience: Audience) -> str:
    levels = [
        _strength(component, value)
        for components in named.values()
        for component in components
        for value in (component.rms, component.peak)
    ]
    levels += [
        level
        for rule_set in RULE_SETS.values()
        for curve in rule_set.limit_curves(audience, quantity)
        for _hz, level in curve.points
    ]
    highest = math.ceil(math.log10(max(levels)))
    lowest = max(math.ceil(math.log10(min(filter(None, levels)))) - 1, highest - MOST_DECADES)
    x = Axis(LOWEST_HZ, HIGHEST_HZ, LEFT, RIGHT, is_logarithmic=True)
    y = Axis(10.0**lowest, 10.0**highest, BOTTOM, TOP, is_logarithmic=True)

    lines = list(_lines(quantity, audience, x, y))
    key_y = max(line.legend_y for line in lines) + LEGEND_LINE + 4
    whose = gettext("the public") if audience == Audience.PUBLIC else gettext("workers")
    context = frame(
        BOTTOM,
        [(x(10**power), text.frequency(10**power)) for power in range(5, 12)],
        [(y(10.0**power), text.number(10.0**power)) for power in range(lowest, highest + 1)],
    ) | {
        "title": gettext("%(quantity)s in %(unit)s against the limits for %(audience)s")
        % {"quantity": quantity, "unit": quantity.unit, "audience": whose},
        "lines": lines,
        "marks": _marks(named, x, y),
        "key_y": key_y,
        "height": key_y + 10,
    }
    return render_to_string("surveys/plots/limits.html", context)


def _lines(quantity: Quantity, audience: Audience, x: Axis, y: Axis) -> Iterator[Line]:
    curves = [
        (column, row, rule_set.act[audience], curve)
        for column, rule_set in enumerate(RULE_SETS.values())
        for row, curve in enumerate(rule_set.limit_curves(audience, quantity))
    ]
    for number, (column, row, act, curve) in enumerate(curves):
        yield Line(
            act="" if row else text.message(act),
            label=text.message(curve.label),
            path=path((x(hz), y(level)) for hz, level in curve.points),
            colour=COLOURS[column % len(COLOURS)],
            dashes=DASHES[number % len(DASHES)],
            legend_x=column % 2 * WIDTH // 2,
            legend_y=LEGEND_TOP + (column // 2 * 3 + row) * LEGEND_LINE,
        )


def _marks(named: Mapping[str, Sequence[Component]], x: Axis, y: Axis) -> list[Mark]:
    marks: list[Mark] = []
    strongest = {}
    for name, components in named.items():
        own = [
            Mark(
                x(math.sqrt(each.low_hz * each.high_hz)),
                x(each.low_hz),
                x(each.high_hz),
                y(_strength(each, each.rms)),
                y(_strength(each, each.peak)),
            )
            for each in components
        ]
        marks += own
        strongest[name] = min(own, key=lambda mark: mark.y)
    width, height = NAME_SIZE
    labelled: list[Mark] = []
    for name, mark in sorted(strongest.items(), key=lambda item: item[1].y):
        if all(abs(mark.x - m.x) > width or abs(mark.y - m.y) > height for m in labelled):
            mark.name = name
            labelled.append(mark)
    return marks


def _strength(component: Component, value: float) -> float:
    """S is drawn as the E of a plane wave."""
    return from_power(to_power(value, component.quantity), Quantity.E)
