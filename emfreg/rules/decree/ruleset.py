"""The decree behind the interface that all rule sets share."""

from collections.abc import Callable, Iterator, Sequence

from emfreg.rules.decree.coverage import lacking_counterpart
from emfreg.rules.decree.intensity import intensity_of
from emfreg.rules.decree.limits import BANDS, MAGNETIC_LIMITS_END_HZ, Band
from emfreg.rules.decree.places import DAYS_PER_WEEK, FULL_SHIFT_HOURS, HOURS_PER_WEEK
from emfreg.rules.decree.totals import DoseAccumulator
from emfreg.rules.errors import Message, gettext_noop
from emfreg.rules.fields import STATIONARY, Audience, from_power, to_power
from emfreg.rules.ruleset import Curve, Judgement, RuleSet, Stay
from emfreg.rules.shares import exceeds
from emfreg.rules.units import Quantity, format_frequency

_ONE_OF_E_AND_H = gettext_noop(
    "Up to 3 MHz both E and H are limited, but only one of them is given at %(frequency)s."
)
_H_NOT_ASSESSED = gettext_noop("H at %(frequency)s is not assessed: it has no limit above 3 MHz.")
_HEAVY_STAY = gettext_noop(
    "One stay gives more than ten times the dose limit of a shift. § 4(2) can be read as "
    "forbidding that within a single shift."
)
_NO_PUBLIC_ALLOWANCE = gettext_noop("Exceptional stays earn no allowance for the public.")
_OVERLONG_WEEK = gettext_noop(
    "The stays last longer than a week. Give simultaneous rows the same stay label."
)


def judge(stays: Sequence[Stay], audience: Audience, shifts: int) -> Judgement:
    for_workers = audience == Audience.WORKERS
    accumulator = DoseAccumulator()
    for stay in stays:
        intensity = intensity_of(stay.components, audience)
        accumulator.add(intensity, stay.hours, stay.exceptional and for_workers)
    totals = accumulator.totals(shifts if for_workers else DAYS_PER_WEEK)

    warnings = list(_coverage_warnings(stays))
    if for_workers and totals.shift_beyond_tenfold:
        warnings.append(Message(_HEAVY_STAY))
    if not for_workers and any(stay.exceptional for stay in stays):
        warnings.append(Message(_NO_PUBLIC_ALLOWANCE))
    if not for_workers and exceeds(totals.hours, HOURS_PER_WEEK):
        warnings.append(Message(_OVERLONG_WEEK))
    details = {
        "over_ceiling": totals.over_ceiling,
        "free_shifts": totals.free_shifts if for_workers else 0,
    }
    return Judgement(totals.share, totals.verdict, details, tuple(warnings))


def _coverage_warnings(stays: Sequence[Stay]) -> Iterator[Message]:
    one_sided = {c.low_hz for stay in stays for c in lacking_counterpart(stay.components)}
    unlimited = {
        component.high_hz
        for stay in stays
        for component in stay.components
        if component.is_magnetic and component.high_hz > MAGNETIC_LIMITS_END_HZ
    }
    for template, frequencies in ((_ONE_OF_E_AND_H, one_sided), (_H_NOT_ASSESSED, unlimited)):
        for hz in sorted(frequencies):
            yield Message(template, {"frequency": format_frequency(hz)})


def limit_curves(audience: Audience, quantity: Quantity) -> list[Curve]:
    """The ceiling, and the steady level of a stationary antenna that uses up the dose."""
    bands = [band for band in BANDS if (band.quantity == Quantity.H) == (quantity == Quantity.H)]

    def curve(label: str, power_in: Callable[[Band], float]) -> Curve:
        points = (
            (hz, from_power(power_in(band), quantity))
            for band in bands
            for hz in (band.low_hz, band.high_hz)
        )
        return Curve(Message(label), tuple(points))

    if audience == Audience.WORKERS:
        dose_label, hours = gettext_noop("Dose limit over a full shift"), FULL_SHIFT_HOURS
    else:
        dose_label, hours = gettext_noop("Dose limit round the clock"), 24
    return [
        curve(gettext_noop("Ceiling"), lambda b: to_power(b.limits[audience].ceiling, b.quantity)),
        curve(dose_label, lambda b: b.dose_limit(audience, STATIONARY) / hours),
    ]


DECREE = RuleSet(
    key="1993",
    act=dict.fromkeys(Audience, Message(gettext_noop("Decree 123/1993"))),
    caveat=Message(
        gettext_noop("Decree 123/1993 applied from 1 June 1993 to 30 April 2004 and has lapsed.")
    ),
    judge=judge,
    limit_curves=limit_curves,
)
