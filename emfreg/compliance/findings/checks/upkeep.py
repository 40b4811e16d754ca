"""§ 5(3)(e): maintenance and shielding."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import duties
from emfreg.compliance.findings import onsets
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.sources import queries as sources
from emfreg.sources.models import ShieldingCheck

NO_SHIELDING_CHECK = Kind(
    "no_shielding_check",
    duties.UPKEEP,
    Urgency.URGENT,
    _("The shielding was not checked after a repair."),
    _("Record a shielding check"),
)
SHIELDING_WEAKENED = Kind(
    "shielding_weakened",
    duties.UPKEEP,
    Urgency.AT_ONCE,
    _("The last check found the shielding weakened."),
    _("Record a shielding check"),
)
MAINTENANCE_OVERDUE = Kind(
    "maintenance_overdue",
    duties.UPKEEP,
    Urgency.TO_DO,
    _("Maintenance is overdue."),
    _("Record maintenance"),
)


@check()
def shielding(situation: Situation) -> Iterator[Finding]:
    for pk, event in sources.shielding_owed(situation.sources, situation.at).items():
        source, url = situation.sources[pk], reverse("sources:shielding_add", args=[pk])
        if isinstance(event, ShieldingCheck):
            yield SHIELDING_WEAKENED.found(situation, source, event.checked_at, url)
        else:
            is_historical = situation.is_before_records(source, event.happened_at)
            yield NO_SHIELDING_CHECK.found(
                situation, source, event.happened_at, url, is_historical=is_historical
            )


@check(onsets.eves_of_maintenance)
def maintenance_overdue(situation: Situation) -> Iterator[Finding]:
    for task, due_on in situation.maintenance:
        if due_on < situation.day:
            yield MAINTENANCE_OVERDUE.found(
                situation,
                task,
                due_on + timedelta(days=1),
                reverse("sources:task_done", args=[task.pk]),
                detail=gettext("Source: %(source)s.") % {"source": task.source},
            )
