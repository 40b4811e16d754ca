"""Where versions of the rules stand."""

from collections.abc import Collection

from django.utils import timezone
from django.utils.translation import pgettext

from emfreg.approvals import queries
from emfreg.approvals.models import OperatingRules
from emfreg.core.display import Status


def statuses(versions: Collection[OperatingRules]) -> dict[int, Status]:
    submissions = queries.submissions_by_key(versions)
    history = queries.rules_history({rules.operator_id for rules in versions})
    in_force = history.all_in_force(timezone.localdate())

    def status(rules: OperatingRules) -> Status:
        if rules in in_force:
            return Status(pgettext("operating rules", "In force"), "good")
        if not submissions[rules.key]:
            return Status(pgettext("operating rules", "Draft"), "idle")
        if submissions[rules.key][-1].approved_on:
            return Status(pgettext("operating rules", "No longer in force"), "idle")
        return submissions[rules.key][-1].status

    return {rules.pk: status(rules) for rules in versions}
