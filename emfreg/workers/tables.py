from functools import cached_property
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from emfreg.core.display import Status
from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, Table
from emfreg.documents.tables import FilesColumn
from emfreg.workers import queries, standing
from emfreg.workers.models import Qualification, Worker
from emfreg.workers.queries import Condition


class WorkerTable(Table):
    personal_number = Column()
    name = Column(
        verbose_name=_("Worker"),
        accessor="last_name",
        linkify=True,
        order_by=("last_name", "first_name"),
    )
    crew = Column()
    fitness = Column(verbose_name=_("Fitness"), empty_values=(), orderable=False)
    instruction = Column(verbose_name=_("Instruction"), empty_values=(), orderable=False)
    acquaintance = Column(verbose_name=_("Operating rules"), empty_values=(), orderable=False)

    @cached_property
    def statuses(self) -> dict[int, dict[Condition, Status]]:
        workers, today = [row.record for row in self.paginated_rows], timezone.localdate()
        conditions = queries.entry_conditions(worker.pk for worker in workers)
        gone = dict.fromkeys(Condition, Status(_("Work ended"), "idle"))
        return {
            worker.pk: gone if worker.has_left else standing.statuses(conditions, worker.pk, today)
            for worker in workers
        }

    def render_name(self, record: Worker) -> str:
        return f"{record.last_name} {record.first_name}"

    def render_fitness(self, record: Worker) -> str:
        return str(self.statuses[record.pk][Condition.FITNESS])

    def render_instruction(self, record: Worker) -> str:
        return str(self.statuses[record.pk][Condition.INSTRUCTION])

    def render_acquaintance(self, record: Worker) -> str:
        return str(self.statuses[record.pk][Condition.ACQUAINTANCE])


class WorkerFilter(FilterSet):
    search_fields = ["personal_number", "last_name", "first_name", "crew", "job"]

    work = django_filters.ChoiceFilter(
        label=_("Exposed work"),
        choices=[("lasts", _("Still at work")), ("ended", _("Work ended"))],
        method="by_work",
    )

    def by_work(self, workers: QuerySet[Worker], name: str, chosen: Any) -> QuerySet[Worker]:
        narrow = workers.filter if chosen == "ended" else workers.exclude
        return narrow(ended_on__lt=timezone.localdate())


class QualificationTable(Table):
    kind = Column(verbose_name=_("Condition"), empty_values=())
    detail = Column(verbose_name=_("Details"))
    since = Column(verbose_name=_("Date"))
    valid_until = Column(verbose_name=_("Valid until"))
    files = FilesColumn()
    cancel = CancelColumn()

    def render_kind(self, record: Qualification) -> str:
        return str(capfirst(record._meta.verbose_name))


class WorkCycleTable(Table):
    name = Column()
    days = Column()
    shifts = Column()
    anchor = Column()


class CycleAssignmentTable(Table):
    cycle_name = Column(verbose_name=_("Work cycle"))
    since = Column()
    cancel = CancelColumn()


class RiskAssessmentTable(Table):
    assessed_on = Column(linkify=True)
    work_category = Column()
    assessor = Column()
    next_due = Column(verbose_name=_("Next due"), orderable=False)
