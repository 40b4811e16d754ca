from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.compliance import findings
from emfreg.compliance.home.officers import due_box, findings_box
from emfreg.compliance.reports.exposure import overview
from emfreg.compliance.situation import Situation, narrowed_to
from emfreg.compliance.tables import StandingTable, ranked
from emfreg.compliance.views.reports import issued_reports
from emfreg.core import display
from emfreg.core.access import READERS, REVIEWERS
from emfreg.core.layout import Action, Panel
from emfreg.core.navigation import MENU
from emfreg.core.scoping import operators_in_scope
from emfreg.core.views import ListPage, Page
from emfreg.documents.tables import DocumentTable
from emfreg.rules.deadlines import add_months
from emfreg.sources.models import Site
from emfreg.sources.queries import status_of

LATEST_REPORTS = 5
LISTS = [
    *("faults:list", "exceedances:list", "surveys:list", "surveys:protocols"),
    *("approvals:submissions", "oversight:list", "sources:places", "workers:list"),
    *("exposure:stays", "documents:list"),
]


class OperatorList(ListPage):
    roles = REVIEWERS
    title = _("Operators")
    lead = _("Those with the most urgent open findings come first.")
    table_class = StandingTable
    names_operator = False

    def get_filtered(self) -> Any:
        situation = Situation.as_at()
        return ranked(situation.register.operators.values(), findings.open_in(situation))

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Invite an operator"), "accounts:invite_operator")]


class OperatorMixin(Page):
    roles = READERS

    @cached_property
    def operator(self) -> Organisation:
        return get_object_or_404(operators_in_scope(), pk=self.kwargs["pk"])


class OperatorDetail(OperatorMixin):
    template_name = "compliance/operator.html"

    def get_title(self) -> str:
        return str(self.operator)

    def lists(self) -> list[Action]:
        """The menu's lists, narrowed to this operator."""
        labels = {route: label for _title, entries in MENU for label, route in entries}
        query = {"operator": self.operator.pk}
        return [Action.to(labels[route], route, query=query) for route in LISTS]

    def get_trail(self) -> list[Action]:
        return [Action.to(_("Operators"), "compliance:operators")] if self.actor.is_reviewer else []

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Exposure over time"), "compliance:trend", self.operator.pk)]

    def get_rows(self) -> list[display.Row]:
        fields = ["company_number", "address", "email", "records_from", "follows_current_law"]
        sites = display.links(Site.objects.filter(operator=self.operator))
        return [*display.rows(self.operator, fields), (gettext("Sites"), sites)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        with narrowed_to(self.operator):
            situation = Situation.as_at()
            sources = [(display.link(s), status_of(s)) for s in situation.register.sources]
            reports = DocumentTable(issued_reports()[:LATEST_REPORTS], orderable=False)
            main = [
                findings_box(situation, by_officer=self.actor.is_officer),
                Panel(gettext("Reports"), table=reports, empty=gettext("Nothing here yet.")),
            ]
            side = [
                Panel(gettext("Sources"), rows=sources, empty=gettext("Nothing here yet.")),
                due_box(situation, by_officer=self.actor.is_officer),
            ]
        return super().get_context_data(main_panels=main, side_panels=side, **kwargs)


class Trend(OperatorMixin):
    template_name = "compliance/trend.html"
    title = _("Exposure over time")
    lead = _("Exposure, and the number of people exposed, must be kept as low as possible (§ 3).")

    def get_trail(self) -> list[Action]:
        return [Action.to(str(self.operator), "compliance:operator", self.operator.pk)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        today = timezone.localdate()
        # Twelve calendar months, of which this is the last.
        first = add_months(today, -11).replace(day=1)
        with narrowed_to(self.operator):
            return super().get_context_data(overview=overview(first, today), **kwargs)
