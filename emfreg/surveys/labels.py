"""Verdicts on a place, in words and as badges."""

import math

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.rules.decree.places import Conformity, PlaceClass
from emfreg.rules.eu.sums import EuVerdict
from emfreg.rules.fields import Audience
from emfreg.rules.registry import RULE_SETS

UNASSESSED = Status(pgettext_lazy("place", "Unassessed"), "warn")
PLACE_CLASSES: dict[str, Status] = {
    PlaceClass.FREE: Status(pgettext_lazy("place class", "Free"), "good"),
    PlaceClass.SUPERVISED: Status(pgettext_lazy("place class", "Supervised"), "warn"),
    PlaceClass.CONTROLLED: Status(pgettext_lazy("place class", "Controlled"), "warn"),
    PlaceClass.EXCEPTIONAL_ONLY: Status(_("Exceptional entry only"), "bad"),
    PlaceClass.NO_ENTRY: Status(_("No entry"), "bad"),
}
CONFORMITIES: dict[str, Status] = {
    Conformity.COMPLIES: Status(_("Complies"), "good"),
    Conformity.BORDERLINE: Status(_("Borderline"), "warn"),
    Conformity.INCOMPLETE: Status(pgettext_lazy("place", "Incomplete"), "warn"),
    Conformity.FAILS: Status(_("Fails"), "bad"),
}
EU_VERDICTS: dict[Audience, dict[str, Status]] = {
    Audience.WORKERS: {
        EuVerdict.WITHIN: Status(_("Within the action level"), "good"),
        EuVerdict.ABOVE_ACTION_LEVEL: Status(_("Above the action level"), "bad"),
    },
    Audience.PUBLIC: {
        EuVerdict.WITHIN: Status(_("Within the reference level"), "good"),
        EuVerdict.ABOVE_ACTION_LEVEL: Status(_("Above the reference level"), "bad"),
    },
}

PLACE_CLASS_CHOICES = [(str(key), each.label) for key, each in PLACE_CLASSES.items()]
CONFORMITY_CHOICES = [(str(key), each.label) for key, each in CONFORMITIES.items()]
EU_VERDICT_CHOICES = [(str(key), each.label) for key, each in EU_VERDICTS[Audience.WORKERS].items()]


def class_status(place_class: str | None) -> Status:
    return PLACE_CLASSES[place_class] if place_class else UNASSESSED


def conformity_status(conformity: str) -> Status:
    return CONFORMITIES[conformity]


def eu_status(verdict: str | None, audience: Audience = Audience.WORKERS) -> Status:
    return EU_VERDICTS[audience][verdict] if verdict else UNASSESSED


def act(rule_set: str, audience: Audience = Audience.WORKERS) -> str:
    """The act behind a verdict of the rule set "1993" or "eu"."""
    return text.message(RULE_SETS[rule_set].act[audience])


def caveats() -> list[str]:
    return [text.message(rule_set.caveat) for rule_set in RULE_SETS.values()]


def permitted_time(hours: float | None) -> str:
    """Of `rules.decree.time_left.permitted_hours`."""
    if hours is None:
        return text.NOTHING
    return gettext("no limit") if math.isinf(hours) or hours >= 24 else text.hours(hours)
