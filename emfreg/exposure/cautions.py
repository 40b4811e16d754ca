"""What whoever enters or reads a stay should be told of it."""

from collections.abc import Iterator

from django.utils.translation import gettext

from emfreg.core.display import Status
from emfreg.exposure import labels
from emfreg.exposure.engine.doses import StayDose
from emfreg.exposure.models import EXCEEDANCES, Stay
from emfreg.exposure.queries import Review


def marks(dose: StayDose, exceptional_reason: str) -> Iterator[Status]:
    if dose.over_ceiling:
        yield labels.OVER_CEILING
    if dose.unassessed:
        yield labels.UNASSESSED
    if dose.provisional:
        yield labels.PROVISIONAL
    if exceptional_reason:
        yield Status(Stay.Exceptional(exceptional_reason).label, "idle")


def cautions(review: Review) -> Iterator[str]:
    if any(cycle.verdict in EXCEEDANCES for cycle in review.cycles):
        yield gettext("The cycle is over a limit. This must be reported and made good (§ 4(3)).")
    if review.dose.over_ceiling:
        yield gettext("The level was above a ceiling (§ 4(1)).")
    if any(cycle.totals.shift_beyond_tenfold for cycle in review.cycles):
        yield gettext("One shift of the cycle had more than ten times the limit (§ 4(2)).")
    if review.lacking:
        missing = ", ".join(str(condition.label) for condition in review.lacking)
        yield gettext("Missing for a controlled place on that day (§ 6): %(missing)s.") % {
            "missing": missing
        }
    if review.dose.unassessed:
        yield gettext(
            "The stay is unassessed: the levels at the place at that time are not fully known."
        )
    if review.dose.provisional:
        yield gettext("The levels are provisional: a fault was open or a test was owed.")
