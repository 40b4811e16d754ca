"""A worker's three conditions of § 6 at a glance."""

from datetime import date, timedelta

from django.utils.translation import gettext, pgettext

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.workers.models import Fitness, Qualification
from emfreg.workers.queries import Condition, EntryConditions

WARNING_AHEAD = timedelta(days=30)


def statuses(conditions: EntryConditions, worker_id: int, day: date) -> dict[Condition, Status]:
    return {
        Condition.FITNESS: _validity(conditions.fitness(worker_id, day), day),
        Condition.INSTRUCTION: _validity(conditions.instruction(worker_id, day), day),
        Condition.ACQUAINTANCE: _acquaintance(conditions, worker_id, day),
    }


def _validity(qualification: Qualification | None, day: date) -> Status:
    if qualification is None:
        return Status(pgettext("entry condition", "Missing"), "bad")
    if isinstance(qualification, Fitness) and not qualification.allows_entry:
        return Status(qualification.detail, "bad")
    if qualification.valid_until is None:
        return Status(pgettext("entry condition", "Valid"), "good")
    until = {"day": text.day(qualification.valid_until)}
    if qualification.valid_until < day:
        return Status(gettext("Ran out on %(day)s") % until, "bad")
    ends_soon = qualification.valid_until <= day + WARNING_AHEAD
    return Status(gettext("Until %(day)s") % until, "warn" if ends_soon else "good")


def _acquaintance(conditions: EntryConditions, worker_id: int, day: date) -> Status:
    in_force = len(conditions.rules_in_force(worker_id, day))
    known = in_force - len(conditions.unread_rules(worker_id, day))
    if not in_force:
        return Status(gettext("No rules approved"), "idle")
    if not known:
        return Status(pgettext("entry condition", "Missing"), "bad")
    if known < in_force:
        some = gettext("Knows %(known)d of %(all)d") % {"known": known, "all": in_force}
        return Status(some, "idle")
    return Status(pgettext("entry condition", "Valid"), "good")
