from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.layout import Action
from emfreg.core.views import AddPage, ListPage
from emfreg.workers import services
from emfreg.workers.forms import CycleAssignmentForm, WorkCycleForm
from emfreg.workers.models import WorkCycle, Worker
from emfreg.workers.tables import WorkCycleTable
from emfreg.workers.views.conditions import page_of


class CycleList(ListPage):
    title = _("Work cycles")
    lead = _("A worker's dose is averaged over the shifts of their work cycle (§ 4(1)).")
    empty = _("Everyone works Monday to Sunday with 5 shifts. Define a cycle for those who do not.")
    table_class = WorkCycleTable

    def get_queryset(self) -> QuerySet[WorkCycle]:
        return WorkCycle.objects.all()

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Define a cycle"), "workers:cycle_add", primary=True),
            Action.to(gettext("Assign to workers"), "workers:cycle_assign"),
        ]


class CycleAdd(AddPage[WorkCycleForm]):
    form_class = WorkCycleForm
    title = _("Define a cycle")
    lead = _("A cycle cannot be edited later, since doses are averaged over it.")
    above = (_("Work cycles"), "workers:cycles")

    def perform(self, form: WorkCycleForm) -> WorkCycle:
        return services.define_cycle(form.instance, by=self.user)


class CycleAssign(AddPage[CycleAssignmentForm]):
    form_class = CycleAssignmentForm
    template_name = "workers/roster_form.html"
    title = _("Change the cycle")
    lead = _("Doses from that day on are counted again over the new cycle.")
    above = (_("Work cycles"), "workers:cycles")

    def perform(self, form: CycleAssignmentForm) -> Worker | str:
        services.assign_cycle(form.cleaned_data["workers"], form.instance, by=self.user)
        return page_of(form.cleaned_data["workers"])
