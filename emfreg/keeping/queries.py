from dataclasses import dataclass
from datetime import datetime

from django.db.models import Max, QuerySet
from django.utils import timezone

from emfreg.accounts.models import Organisation
from emfreg.core.access import Actor
from emfreg.core.models import TaskRun
from emfreg.keeping.models import Backup, Verification, Viewing
from emfreg.outbox.models import Mail, Notice
from emfreg.rules import deadlines
from emfreg.sources.models import Site
from emfreg.workers.models import Worker


def operators_of(actor: Actor) -> QuerySet[Organisation]:
    """The actor's own operator, or those that a reviewer supervises."""
    if actor.is_reviewer:
        return Organisation.objects.filter(pk__in=Site.objects.values("operator"))
    return Organisation.objects.filter(pk=actor.organisation.pk)


def verifications(operators: QuerySet[Organisation]) -> list[Verification]:
    """One for each operator, also for those not verified yet."""
    stored = Verification.objects.filter(organisation__in=operators).select_related("organisation")
    by_operator = {each.organisation_id: each for each in stored}
    return [by_operator.get(each.pk) or Verification(organisation=each) for each in operators]


def viewings() -> QuerySet[Viewing]:
    return Viewing.objects.select_related("worker", "user", "body")


def workers_past_retention() -> QuerySet[Worker]:
    """Those whose work ended over 20 years ago. A later stay or a hold may still keep them."""
    cutoff = deadlines.add_years(timezone.localdate(), -deadlines.RETENTION_YEARS)
    return Worker.objects.filter(ended_on__lt=cutoff)


@dataclass(frozen=True)
class Health:
    scheduler_ran_at: datetime | None
    #: Without their errors, which can quote any operator's records.
    failing_tasks: list[tuple[str, datetime]]
    oldest_unsent: Mail | None
    backed_up_at: datetime | None
    verifications: list[Verification]


def health(actor: Actor) -> Health:
    notices = Notice.objects.all()
    if actor.is_reviewer:
        notices = notices.filter(recipient=actor.organisation)
    unsent = Mail.objects.filter(sent_at=None, notice__in=notices).select_related("notice")
    failing = TaskRun.objects.exclude(error="").order_by("name")
    return Health(
        scheduler_ran_at=TaskRun.objects.aggregate(last=Max("finished_at"))["last"],
        failing_tasks=list(failing.values_list("name", "finished_at")),
        oldest_unsent=unsent.order_by("queued_at").first(),
        backed_up_at=Backup.objects.aggregate(last=Max("made_at"))["last"],
        verifications=verifications(operators_of(actor)),
    )
