from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.approvals import comparison, queries, services
from emfreg.approvals.forms import DecisionForm, PaperDecisionForm
from emfreg.approvals.models import Decision, OperatingRules, Submission
from emfreg.approvals.tables import SubmissionFilter, SubmissionTable
from emfreg.core.access import REVIEWERS
from emfreg.core.display import Row
from emfreg.core.forms import ReasonForm
from emfreg.core.layout import Action
from emfreg.core.views import DetailPage, ListPage, RecordFormPage
from emfreg.documents.queries import attachments_of


def _content(submission: Submission) -> dict[str, Any]:
    """All that the reviewer has to read."""
    about = submission.parent
    rules = about if isinstance(about, OperatingRules) else None
    return {
        "about": about,
        "files": attachments_of(about) if about else [],
        "rules": rules,
        "changes": comparison.changes(rules.previous, rules) if rules and rules.previous else None,
    }


class SubmissionList(ListPage):
    title = _("Submissions")
    lead = _("Rules, opinions, regimes, measures and plans that were put to a supervising body.")
    empty = _("Nothing has been submitted yet. Start from a source's page.")
    table_class = SubmissionTable
    filterset_class = SubmissionFilter

    def get_queryset(self) -> QuerySet[Submission]:
        return queries.all_submissions()


class SubmissionDetail(DetailPage[Submission]):
    model = Submission
    template_name = "approvals/submission.html"
    fields = ["site", "entered_at", "entered_by"]

    def get_title(self) -> str:
        return self.record.title

    def get_kind(self) -> str:
        return self.record.get_kind_display()

    def get_rows(self) -> list[Row]:
        return [*super().get_rows(), (gettext("Decides"), self.record.body)]

    def get_actions(self) -> list[Action]:
        pk = self.record.pk
        if self.record.is_decidable_by(self.actor):
            return [Action.to(gettext("Decide"), "approvals:decide", pk, primary=True)]
        if self.record.decision:
            return []
        return [
            Action.to(gettext("Record a paper decision"), "approvals:paper", pk),
            Action.to(gettext("Withdraw the submission"), "approvals:withdraw", pk),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**_content(self.record), **kwargs)


class Decide(RecordFormPage[Submission, DecisionForm]):
    roles = REVIEWERS
    model = Submission
    form_class = DecisionForm
    template_name = "approvals/decide.html"
    submit_label = _("Send the decision")
    done_message = _("The operator has been told of your decision.")
    keeps_draft = True

    def get_title(self) -> str:
        return str(self.record)

    def check_open(self) -> None:
        services.require_undecided(self.record)

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "instance": Decision(submission=self.record)}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(record=self.record, **_content(self.record), **kwargs)

    def perform(self, form: DecisionForm) -> Decision:
        return services.decide(form.instance, by=self.user)


class RecordPaper(RecordFormPage[Submission, PaperDecisionForm]):
    model = Submission
    form_class = PaperDecisionForm
    title = _("Record a paper decision")
    lead = _("For a body that does not use emfreg. The decision is labelled as recorded by you.")

    def check_open(self) -> None:
        services.require_undecided(self.record)

    def perform(self, form: PaperDecisionForm) -> Decision:
        return services.record_paper(self.record, form.paper(), by=self.user)


class Withdraw(RecordFormPage[Submission, ReasonForm]):
    model = Submission
    form_class = ReasonForm
    title = submit_label = _("Withdraw the submission")
    lead = _("The body is told, with your reason.")

    def check_open(self) -> None:
        services.require_undecided(self.record)

    def perform(self, form: ReasonForm) -> Decision:
        return services.withdraw(self.record, form.cleaned_data["reason"], by=self.user)
