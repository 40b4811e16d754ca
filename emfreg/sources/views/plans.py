from typing import Any

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, RecordFormPage
from emfreg.sources import plans, services
from emfreg.sources.forms.pictures import MarkerForm, PlanForm
from emfreg.sources.models import FloorPlan, Site


class PlanDetail(DetailPage[FloorPlan]):
    model = FloorPlan

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Put markers"), "sources:plan_mark", self.record.pk, primary=True),
            Action.to(gettext("Edit"), "sources:plan_edit", self.record.pk),
            Action.to(gettext("Remove the plan"), "sources:plan_remove", self.record.pk),
        ]


class PlanAdd(AddPage[PlanForm]):
    form_class = PlanForm
    title = _("Add a floor plan")
    lead = _("With sources and places marked on it, it becomes the sketch in your protocols.")

    def perform(self, form: PlanForm) -> str:
        plan = services.save_plan(form.instance, form.cleaned_data["picture"], by=self.user)
        return reverse("sources:plan_mark", args=[plan.pk])


class PlanEdit(EditPage[FloorPlan, PlanForm]):
    model = FloorPlan
    form_class = PlanForm
    title = _("Edit the floor plan")

    def perform(self, form: PlanForm) -> FloorPlan:
        return services.save_plan(form.instance, form.cleaned_data["picture"], by=self.user)


class PlanRemove(RecordFormPage[FloorPlan, ConfirmForm]):
    model = FloorPlan
    form_class = ConfirmForm
    title = submit_label = _("Remove the plan")
    lead = _("Its markers go with it. Protocols already issued keep their sketch.")

    def perform(self, form: ConfirmForm) -> Site:
        services.remove_plan(self.record, by=self.user)
        return self.record.site


class PlanMark(RecordFormPage[FloorPlan, MarkerForm]):
    model = FloorPlan
    form_class = MarkerForm
    template_name = "sources/plan_mark.html"
    title = _("Put markers")
    lead = _(
        "Choose a source or a place and click where it is. With the keyboard, go to the plan, "
        "move the cross with the arrows (Shift for fine steps) and press Enter."
    )

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "plan": self.record}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(sketch=plans.sketch(self.record), **kwargs)

    def perform(self, form: MarkerForm) -> str:
        if form.is_removal:
            services.remove_marker(self.record, form.cleaned_data["target"], by=self.user)
        else:
            services.put_marker(self.record, **form.cleaned_data, by=self.user)
        return self.request.path
