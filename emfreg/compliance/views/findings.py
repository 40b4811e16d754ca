from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.compliance.due import falling_due
from emfreg.compliance.situation import narrowed_to
from emfreg.compliance.tables import DueTable, FindingFilter, FindingTable
from emfreg.core.scoping import operators_in_scope
from emfreg.core.views import ListPage


class FindingList(ListPage):
    title = _("Findings")
    lead = _(
        "Duties that the records show as not met, most urgent first. A finding goes away when its "
        "cause is put right. One that cannot be undone stays here for 90 days, and in the report "
        "of its period for good."
    )
    template_name = "compliance/findings.html"
    empty = _("There is no open finding.")
    table_class = FindingTable
    filterset_class = FindingFilter

    def get_queryset(self) -> QuerySet[Organisation]:
        return operators_in_scope()

    def get_filtered(self) -> Any:
        assert isinstance(self.filterset, FindingFilter)
        return self.filterset.chosen()


class DueList(ListPage):
    title = _("What falls due")
    lead = _("Deadlines in the next 90 days, and what has run out lately.")
    empty = _("Nothing falls due.")
    table_class = DueTable

    def get_queryset(self) -> QuerySet[Organisation]:
        return operators_in_scope()

    def get_filtered(self) -> Any:
        with narrowed_to(self.chosen("operator")):
            return falling_due(within=timedelta(days=90))
