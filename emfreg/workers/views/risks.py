from django.db.models import QuerySet
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, ListPage
from emfreg.workers import services
from emfreg.workers.forms import RiskAssessmentForm
from emfreg.workers.models import RiskAssessment
from emfreg.workers.tables import RiskAssessmentTable


class RiskList(ListPage):
    title = _("Risk assessments")
    lead = _("Every two years in work category 2, and yearly in 3 and 4 (act 355/2007 § 30).")
    empty = _("Record the last assessment, and you will be reminded of the next.")
    table_class = RiskAssessmentTable

    def get_queryset(self) -> QuerySet[RiskAssessment]:
        return RiskAssessment.objects.reverse()

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Record an assessment"), "workers:risk_add", primary=True)]


class RiskDetail(DetailPage[RiskAssessment]):
    model = RiskAssessment
    fields = ["assessed_on", "work_category", "assessor"]

    def get_queryset(self) -> QuerySet[RiskAssessment]:
        return RiskAssessment.versions.all()

    def get_status(self) -> Status | None:
        return None if self.record.stands else Status(pgettext("entry", "Cancelled"), "idle")

    def get_actions(self) -> list[Action]:
        cancel = Action.to(gettext("Cancel entry"), "ledger:cancel", self.record.key)
        return [cancel] if self.record.stands else []


class RiskAdd(AddPage[RiskAssessmentForm]):
    form_class = RiskAssessmentForm
    title = _("Record an assessment")
    lead = RiskList.lead
    above = (_("Risk assessments"), "workers:risks")

    def perform(self, form: RiskAssessmentForm) -> RiskAssessment:
        return services.record_risk_assessment(
            form.instance, form.cleaned_data["file"], by=self.user
        )
