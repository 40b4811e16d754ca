"""Doses and verdicts in words."""

from datetime import date

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.rules.decree.totals import Verdict
from emfreg.rules.fields import Component
from emfreg.rules.units import Level

VERDICTS = {
    Verdict.WITHIN: Status(pgettext_lazy("work cycle", "Within the limits"), "good"),
    Verdict.INCOMPLETE: Status(pgettext_lazy("work cycle", "Incomplete"), "warn"),
    Verdict.EXCEPTIONAL: Status(pgettext_lazy("work cycle", "Exceeded exceptionally"), "warn"),
    Verdict.EXCEEDED: Status(pgettext_lazy("work cycle", "Exceeded"), "bad"),
}
UNASSESSED = Status(pgettext_lazy("stay", "Unassessed"), "warn")
PROVISIONAL = Status(_("Provisional levels"), "warn")
OVER_CEILING = Status(_("Above a ceiling"), "bad")


def share(value: float, *, unassessed: bool) -> str:
    """What is partly unknown is a lower bound, and what is wholly unknown is never zero."""
    if not unassessed:
        return text.share(value)
    if not value:
        return gettext("not known")
    return gettext("at least %(share)s") % {"share": text.share(value)}


def component(each: Component) -> str:
    """Such as `27,12 MHz: 60 V/m (maximum 80 V/m)`."""
    span = text.frequencies(each.low_hz, each.high_hz)
    rms, peak = (text.level(Level(each.quantity, value)) for value in (each.rms, each.peak))
    if peak == rms:
        return f"{span}: {rms}"
    return f"{span}: {rms} ({gettext('maximum')} {peak})"


def retention(keep_until: date | None) -> str:
    if keep_until is None:
        return gettext("20 years after the exposed work ends")
    return gettext("until %(day)s") % {"day": text.day(keep_until)}
