from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import ReasonForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage, RecordFormPage
from emfreg.surveys import services
from emfreg.surveys.forms.surveys import TOLD_FIELDS, MoveForm, SurveyForm, ToldForm
from emfreg.surveys.models import Survey
from emfreg.surveys.tables import SurveyFilter, SurveyTable


class SurveyList(ListPage):
    title = _("Tests")
    lead = _(
        "Measurements before first operation and after a change. "
        "Both supervising bodies are told three days ahead (§ 5(3)(a))."
    )
    empty = _("Schedule a test, and emfreg writes the notices to both bodies.")
    table_class = SurveyTable
    filterset_class = SurveyFilter

    def get_queryset(self) -> QuerySet[Survey]:
        return Survey.objects.prefetch_related("sources", "protocols")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Schedule a test"), "surveys:schedule", primary=True)]


class SurveyDetail(DetailPage[Survey]):
    model = Survey
    fields = [
        "starts_at",
        "site",
        "sources",
        "reason",
        "assessor",
        "note",
        "cancelled_at",
        "cancellation_reason",
    ]
    above = (_("Tests"), "surveys:list")

    def get_actions(self) -> list[Action]:
        if self.record.cancelled_at or self.record.has_protocol:
            return []
        return [
            Action.to(gettext("Move the test"), "surveys:move", self.record.pk),
            Action.to(gettext("Cancel the test"), "surveys:cancel", self.record.pk),
        ]


class Schedule(AddPage[SurveyForm]):
    form_class = SurveyForm
    title = _("Schedule a test")
    lead = _(
        "Each supervising body that you have not told yet gets a notice, "
        "also of a test already held (§ 5(3)(a))."
    )
    above = (_("Tests"), "surveys:list")

    def perform(self, form: SurveyForm) -> Survey:
        return services.schedule_test(form.instance, form.cleaned_data["sources"], by=self.user)


class Move(RecordFormPage[Survey, MoveForm]):
    model = Survey
    form_class = MoveForm
    title = submit_label = _("Move the test")
    lead = _("A new date needs new notices. Both bodies get one.")

    def check_open(self) -> None:
        services.require_open_test(self.record)

    def perform(self, form: MoveForm) -> Survey:
        return services.move_test(self.record, **form.cleaned_data, by=self.user)


class Cancel(RecordFormPage[Survey, ReasonForm]):
    model = Survey
    form_class = ReasonForm
    title = submit_label = _("Cancel the test")
    lead = _("Both bodies are told, with your reason.")

    def check_open(self) -> None:
        services.require_open_test(self.record)

    def perform(self, form: ReasonForm) -> Survey:
        return services.cancel_test(self.record, form.cleaned_data["reason"], by=self.user)


class Told(EditPage[Survey, ToldForm]):
    model = Survey
    form_class = ToldForm
    title = _("Told by other means")
    lead = _("If a body learnt of this date from your own letter, enter the day it arrived.")

    def perform(self, form: ToldForm) -> Survey:
        days = (form.cleaned_data[name] for name in TOLD_FIELDS)
        return services.record_told(self.record, *days, by=self.user)
