import calendar
from collections import defaultdict
from contextlib import nullcontext, suppress
from datetime import date, timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance.situation import narrowed_to
from emfreg.core.access import READERS
from emfreg.core.inputs import PLAUSIBLE_YEARS
from emfreg.core.layout import Action
from emfreg.core.scoping import operators_in_scope
from emfreg.core.views import Page
from emfreg.desk import agenda
from emfreg.rules.deadlines import add_months


class Calendar(Page):
    roles = READERS
    template_name = "desk/calendar.html"
    title = _("Calendar")
    lead = _("Announced tests (§ 5(3)(a)) and what falls due. Missed duties are under Findings.")

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Add to my calendar"), "desk:feed_link"),
            Action.to(gettext("Daily digest"), "desk:digest"),
            Action.to(gettext("Schedule a test"), "surveys:schedule", primary=True),
        ]

    def get_month(self) -> date:
        with suppress(ValueError):
            asked = date.fromisoformat(f"{self.request.GET.get('month')}-01")
            if asked.year in PLAUSIBLE_YEARS:
                return asked
        return timezone.localdate().replace(day=1)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        month = self.get_month()
        days = list(calendar.Calendar().itermonthdates(month.year, month.month))
        operators = list(operators_in_scope())
        chosen = next((o for o in operators if str(o.pk) == self.request.GET.get("operator")), None)
        by_day = defaultdict(list)
        with narrowed_to(chosen) if chosen else nullcontext():
            for item in [*agenda.tests_between(days[0], days[-1]), *agenda.due_by(days[-1])]:
                by_day[item.day].append(item)
        return super().get_context_data(
            month=month,
            previous=f"{month - timedelta(days=1):%Y-%m}",
            following=f"{add_months(month, 1):%Y-%m}",
            today=timezone.localdate(),
            days=[(day, by_day[day]) for day in days],
            is_empty=not any(by_day[day] for day in days),
            operators=operators,
            chosen=chosen,
            **kwargs,
        )
