from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display, text
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage
from emfreg.sources import services
from emfreg.sources.forms.duties import BuildingForm, MaintenanceForm, ShieldingCheckForm, TaskForm
from emfreg.sources.models import MaintenanceTask, PlannedBuilding, ShieldingCheck, Source


class BuildingDetail(DetailPage[PlannedBuilding]):
    model = PlannedBuilding
    fields = ["source", "kind", "address", "distance_m", "known_since", "dropped_on"]

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "sources:building_edit", self.record.pk)]


class BuildingAdd(AddPage[BuildingForm]):
    form_class = BuildingForm
    title = _("Add a planned building")
    lead = _(
        "The design of a building in a source's reach must show that it keeps the limits (§ 5(1))."
    )

    def perform(self, form: BuildingForm) -> PlannedBuilding:
        return services.save_building(form.instance, form.cleaned_data["document"], by=self.user)


class BuildingEdit(EditPage[PlannedBuilding, BuildingForm]):
    model = PlannedBuilding
    form_class = BuildingForm
    title = _("Edit the planned building")

    def perform(self, form: BuildingForm) -> PlannedBuilding:
        return services.save_building(form.instance, form.cleaned_data["document"], by=self.user)


class TaskDetail(DetailPage[MaintenanceTask]):
    model = MaintenanceTask
    fields = ["source", "ended_on"]

    def get_queryset(self) -> QuerySet[MaintenanceTask]:
        return MaintenanceTask.objects.prefetch_related("done", "source__states")

    def get_rows(self) -> list[display.Row]:
        rows = [*super().get_rows(), (gettext("Interval"), self.record.period)]
        due_on = self.record.due_on
        return [*rows, (gettext("Next due"), text.day(due_on))] if due_on else rows

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Record as done"), "sources:task_done", self.record.pk, primary=True),
            Action.to(gettext("Edit"), "sources:task_edit", self.record.pk),
        ]


class TaskAdd(AddPage[TaskForm]):
    form_class = TaskForm
    title = _("Add a maintenance task")
    lead = _(
        "Sources must be kept faultless (§ 5(3)(e)). Take the intervals from the maker's manual."
    )

    def perform(self, form: TaskForm) -> Source:
        return services.save_task(form.instance, by=self.user).source


class TaskEdit(EditPage[MaintenanceTask, TaskForm]):
    model = MaintenanceTask
    form_class = TaskForm
    title = _("Edit the maintenance task")
    lead = _(
        "A new interval holds for the past too. To keep the past, end this task and add another."
    )

    def perform(self, form: TaskForm) -> MaintenanceTask:
        return services.save_task(form.instance, by=self.user)


class MaintenanceAdd(AddPage[MaintenanceForm]):
    form_class = MaintenanceForm
    title = _("Record maintenance")
    lead = _(
        "If something was repaired, record that on the source's page too: it needs a new test."
    )

    def perform(self, form: MaintenanceForm) -> MaintenanceTask:
        return services.record_maintenance(form.instance, by=self.user).task


class ShieldingCheckAdd(AddPage[ShieldingCheckForm]):
    form_class = ShieldingCheckForm
    title = _("Record a shielding check")
    lead = _(
        "Repairs must not weaken the shielding covers or other protection (§ 5(3)(e)). "
        "The check stays owed until one finds them intact."
    )

    def perform(self, form: ShieldingCheckForm) -> ShieldingCheck:
        return services.record_shielding_check(form.instance, by=self.user)
