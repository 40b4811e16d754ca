"""Both pages only read, so their forms use GET and a result can be sent on as a link."""

from datetime import timedelta
from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.core.access import EVERYONE, OFFICERS
from emfreg.core.views import Page
from emfreg.door import planning
from emfreg.door.forms.planning import CalculatorForm, PlannerForm
from emfreg.surveys.labels import act, caveats


class Planner(Page):
    roles = OFFICERS
    template_name = "door/planner.html"
    title = _("Planner")
    lead = _("Who stays within the limit on a planned job (§ 4(1))? Nothing is saved.")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        asked = self.request.GET
        form = PlannerForm(
            asked if "minutes" in asked else None,
            operator=self.actor.organisation,
            initial={"place": asked.get("place"), "workers": asked.getlist("workers")},
        )
        prospects = []
        if form.is_valid():
            data = form.cleaned_data
            prospects = planning.plan(
                list(data["workers"]),
                data["place"],
                data["start"],
                timedelta(minutes=data["minutes"]),
                exceptional=data["exceptional"],
                full_power=not data["as_recorded"],
            )
        return super().get_context_data(form=form, prospects=prospects, act=act("1993"), **kwargs)


class Calculator(Page):
    roles = EVERYONE
    template_name = "door/calculator.html"
    title = _("Calculator")
    lead = _("Judge typed levels under the 1993 decree and today's EU levels. Nothing is saved.")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        asked = self.request.GET
        form = CalculatorForm(
            asked if "audience" in asked else None, operator=self.actor.organisation
        )
        result = form.calculation if form.is_valid() else None
        return super().get_context_data(form=form, result=result, caveats=caveats(), **kwargs)
