from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.approvals import queries, services, standing
from emfreg.approvals.forms import PaperRulesForm, RulesForm, SubmitRulesForm
from emfreg.approvals.models import OperatingRules
from emfreg.approvals.tables import RulesTable
from emfreg.core.display import Status
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, FormPage, ListPage, RecordFormPage


class RulesList(ListPage):
    title = _("Operating rules")
    lead = _("The hygiene institute approves them before operation (§ 5(3)(b)).")
    empty = _("Write the rules here, or record those that were approved on paper.")
    table_class = RulesTable

    def get_queryset(self) -> QuerySet[OperatingRules]:
        return OperatingRules.objects.prefetch_related("sources")

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Write the rules"), "approvals:rules_add", primary=True),
            Action.to(gettext("Already approved on paper"), "approvals:rules_paper"),
        ]


class RulesDetail(DetailPage[OperatingRules]):
    model = OperatingRules
    template_name = "approvals/rules.html"
    fields = ["site", "sources", "previous", "change_note", "submitted_at"]

    def get_status(self) -> Status:
        return standing.statuses([self.record])[self.record.pk]

    def get_actions(self) -> list[Action]:
        pk = self.record.pk
        if self.record.is_draft:
            return [
                Action.to(gettext("Submit for approval"), "approvals:submit", pk, primary=True),
                Action.to(gettext("Edit"), "approvals:rules_edit", pk),
                Action.to(gettext("Discard the draft"), "approvals:discard", pk),
            ]
        if following := OperatingRules.objects.filter(previous=self.record).first():
            return [Action(gettext("Next version"), following.get_absolute_url())]
        submission = queries.latest_submission(self.record)
        if submission.is_decidable_by(self.actor):
            return [Action.to(gettext("Decide"), "approvals:decide", submission.pk, primary=True)]
        if submission.decision is None:
            return []
        is_needed = submission.approved_on is None
        return [Action.to(gettext("Make a new version"), "approvals:revise", pk, primary=is_needed)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        unwritten = queries.unwritten_sections(self.record) if self.record.is_draft else []
        return super().get_context_data(unwritten=unwritten, **kwargs)


class RulesFormPage(FormPage[RulesForm]):
    form_class = RulesForm
    title = _("Operating rules")
    lead = _("The decree sets no contents; these headings follow regulation 209/2016 § 9.")
    submit_label = _("Save the draft")
    keeps_draft = True

    def perform(self, form: RulesForm) -> OperatingRules:
        data = form.cleaned_data
        return services.save_rules(form.instance, data["sources"], data["file"], by=self.user)


class RulesAdd(RulesFormPage, AddPage[RulesForm]):
    above = (_("Operating rules"), "approvals:rules")


class RulesEdit(RulesFormPage, EditPage[OperatingRules, RulesForm]):
    model = OperatingRules

    def check_open(self) -> None:
        services.require_draft(self.record)


class PaperRulesAdd(AddPage[PaperRulesForm]):
    form_class = PaperRulesForm
    title = _("Rules approved on paper")
    lead = _("For a body that does not use emfreg. The decision is labelled as recorded by you.")
    above = (_("Operating rules"), "approvals:rules")

    def perform(self, form: PaperRulesForm) -> OperatingRules:
        data = form.cleaned_data
        return services.record_paper_rules(
            form.instance, data["sources"], data["file"], form.paper(), by=self.user
        )


class SubmitRules(RecordFormPage[OperatingRules, SubmitRulesForm]):
    model = OperatingRules
    form_class = SubmitRulesForm
    title = _("Submit for approval")
    lead = _("Once submitted, this version cannot be changed.")
    submit_label = _("Submit")

    def check_open(self) -> None:
        services.require_draft(self.record)

    def perform(self, form: SubmitRulesForm) -> OperatingRules:
        services.submit_rules(self.record, form.paper_if_any(), by=self.user)
        return self.record


class ReviseRules(RecordFormPage[OperatingRules, ConfirmForm]):
    model = OperatingRules
    form_class = ConfirmForm
    title = submit_label = _("Make a new version")
    lead = _("It starts as a copy. The rules in force stay so until the new version is approved.")
    done_message = ""

    def perform(self, form: ConfirmForm) -> str:
        draft = services.revise_rules(self.record, by=self.user)
        return reverse("approvals:rules_edit", args=[draft.pk])


class DiscardRules(RecordFormPage[OperatingRules, ConfirmForm]):
    model = OperatingRules
    form_class = ConfirmForm
    title = submit_label = _("Discard the draft")
    done_message = _("The draft was discarded.")

    def check_open(self) -> None:
        services.require_draft(self.record)

    def perform(self, form: ConfirmForm) -> str:
        services.discard_rules(self.record, by=self.user)
        return reverse("approvals:rules")
