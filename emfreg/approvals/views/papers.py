from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.approvals import queries, services
from emfreg.approvals.forms import OpinionForm, RegimeForm, TypeApprovalForm
from emfreg.approvals.models import OpinionRequest, Submission, TypeApproval
from emfreg.core.views import AddPage, DetailPage


class OpinionAdd(AddPage[OpinionForm]):
    form_class = OpinionForm
    title = _("Binding opinion")
    lead = _("The state authority gives it before operation (§ 5(3)(b)).")
    template_name = "approvals/asking.html"
    above = (_("Submissions"), "approvals:submissions")

    def waiting(self) -> list[Submission]:
        asked = [int(pk) for pk in self.request.GET.getlist("sources") if pk.isdecimal()]
        return queries.undecided(OpinionRequest.objects.filter(sources__in=asked))

    def perform(self, form: OpinionForm) -> Submission:
        sources = form.cleaned_data["sources"]
        return services.request_opinion(form.instance, sources, form.paper_if_any(), by=self.user)


class OpinionDetail(DetailPage[OpinionRequest]):
    model = OpinionRequest
    fields = ["site", "sources", "purpose"]


class RegimeAdd(AddPage[RegimeForm]):
    form_class = RegimeForm
    title = _("Set a regime")
    lead = _("A marked place needs a regime agreed with the authority (§ 5(3)(d)).")
    template_name = "approvals/asking.html"
    keeps_draft = True

    def waiting(self) -> list[Submission]:
        return queries.undecided(self.get_parent().regimes.all())

    def get_initial(self) -> dict[str, Any]:
        last = self.get_parent().regimes.last()
        return {"terms": last.terms} if last else {}

    def perform(self, form: RegimeForm) -> Submission:
        return services.propose_regime(form.instance, form.paper_if_any(), by=self.user)


class TypeApprovalAdd(AddPage[TypeApprovalForm]):
    form_class = TypeApprovalForm
    title = _("Minister's approval")
    lead = _("The health minister approves the type or the import (§ 5(2)).")

    def perform(self, form: TypeApprovalForm) -> TypeApproval:
        return services.record_type_approval(form.instance, form.cleaned_data["scan"], by=self.user)
