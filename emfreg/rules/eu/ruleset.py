"""The EU levels behind the interface that all rule sets share."""

from collections.abc import Sequence

from emfreg.rules.errors import Message, gettext_noop
from emfreg.rules.eu.limits import HEATING, STIMULATION, Range
from emfreg.rules.eu.sums import sums_of
from emfreg.rules.fields import Audience, from_power
from emfreg.rules.ruleset import Curve, Judgement, RuleSet, Stay
from emfreg.rules.units import Quantity


def judge(stays: Sequence[Stay], audience: Audience, shifts: int) -> Judgement:
    """The worst stay decides. Hours, shifts, antennas and exceptional reasons earn no credit."""
    worst = max(
        (sums_of(stay.components, audience) for stay in stays),
        key=lambda sums: sums.share,
        default=sums_of([]),
    )
    return Judgement(worst.share, worst.verdict)


def limit_curves(audience: Audience, quantity: Quantity) -> list[Curve]:
    def curve(label: str, ranges: Sequence[Range]) -> Curve:
        points = (
            (hz, from_power(each.formula_for(quantity).power_at(hz), quantity))
            for each in ranges
            for hz in (each.low_hz, each.high_hz)
        )
        return Curve(Message(label), tuple(points))

    return [
        curve(gettext_noop("Heating"), HEATING[audience]),
        curve(gettext_noop("Nerve stimulation"), STIMULATION[audience]),
    ]


EU = RuleSet(
    key="eu",
    act={
        Audience.WORKERS: Message(gettext_noop("Directive 2013/35/EU")),
        Audience.PUBLIC: Message(gettext_noop("Recommendation 1999/519/EC")),
    },
    caveat=Message(
        gettext_noop(
            "The EU levels were not compared with the Slovak annexes. SAR, contact and limb "
            "currents, pulse peaks and implants are not assessed."
        )
    ),
    judge=judge,
    limit_curves=limit_curves,
)
