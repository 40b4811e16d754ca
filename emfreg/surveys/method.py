"""The decree has no annex on method, so each protocol states the rules that it used."""

from collections.abc import Sequence

from django.utils.translation import gettext

from emfreg.rules.decree.limits import BANDS
from emfreg.rules.fields import Audience, Motion
from emfreg.rules.units import Quantity
from emfreg.surveys.models import PlaceResult, Reading
from emfreg.surveys.models.readings import FULL_POWER_PERCENT


def rules_used(readings: Sequence[Reading], results: Sequence[PlaceResult]) -> dict[str, list[str]]:
    """Sentences under the heading of where they come from."""
    headings = {
        gettext("From the annex of Czech decree 408/1990, which has the same limits"): _czech,
        gettext("Interpretations made by emfreg"): _ours,
    }
    return {
        heading: [rule for rule, is_used in rules(readings, results) if is_used]
        for heading, rules in headings.items()
    }


def _czech(readings: Sequence[Reading], results: Sequence[PlaceResult]) -> list[tuple[str, bool]]:
    components = [component for result in results for component in result.components]
    return [
        (gettext("Of the readings at one place, the largest counts."), True),
        (gettext("The shares of the dose limit of all bands, and of E and H, add up."), True),
        (
            gettext("Exactly 3, 30 and 300 MHz belong to the lower band."),
            any(c.high_hz == band.high_hz for c in components for band in BANDS[:-1]),
        ),
        (
            gettext(
                "A broadband reading takes its source's frequency. A level that spans bands "
                "is judged in the band that gives the largest share."
            ),
            True,
        ),
        (
            gettext("E and S convert as in a plane wave: S [mW/cm²] = E² [V/m] / 3770."),
            any(c.quantity == Quantity.S or BANDS[-1].applies_to(c) for c in components),
        ),
        (
            gettext(
                "A reading at reduced power is scaled to full power, E², H² and S in proportion."
            ),
            any(reading.power_percent < FULL_POWER_PERCENT for reading in readings),
        ),
        (
            gettext(
                "A moving antenna is measured standing still. Its factor K raises the dose limit "
                "above 300 MHz, never the ceiling."
            ),
            any(c.antenna.motion != Motion.STATIONARY for c in components),
        ),
    ]


def _ours(readings: Sequence[Reading], results: Sequence[PlaceResult]) -> list[tuple[str, bool]]:
    components = [component for result in results for component in result.components]
    return [
        (
            gettext(
                "A place is judged on the total of all sources that act on it, none counted twice. "
                "Those not measured here have the levels of their latest protocol."
            ),
            True,
        ),
        (
            gettext("The RMS level counts towards the dose, and the maximum against the ceiling."),
            True,
        ),
        (
            gettext(
                "A place complies if it keeps the limits at its planned use with the uncertainty "
                "added, and fails if the measured levels do not. Otherwise it is borderline."
            ),
            True,
        ),
        (
            gettext(
                "A place is free if the public may stay round the clock, supervised if a worker "
                "may stay a full shift, and otherwise controlled. Above the workers' ceiling entry "
                "is only exceptional, and above ten times it is barred."
            ),
            True,
        ),
        (
            gettext("The dose of the public is the daily average over a calendar week."),
            any(result.audience == Audience.PUBLIC for result in results),
        ),
        (
            gettext("Above 300 MHz each component uses the factor K of its own antenna."),
            any(c.antenna.motion != Motion.STATIONARY for c in components),
        ),
        (
            gettext("A meter's bands are assessed one by one, as if their maxima came together."),
            any(reading.total and len(reading.levels) > 1 for reading in readings),
        ),
        (
            gettext(
                "For the EU levels, heating is judged on the worst averaging window of a meter's "
                "series (6 minutes up to 10 GHz), or else on the maximum. Hours of stay and the "
                "factor K earn no credit."
            ),
            True,
        ),
    ]
