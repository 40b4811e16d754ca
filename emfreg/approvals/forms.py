from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.approvals.models import Decision, OperatingRules, OpinionRequest, Regime, TypeApproval
from emfreg.approvals.services import Paper
from emfreg.core.forms import Form, RecordForm
from emfreg.core.inputs import DateField, UploadField
from emfreg.core.validators import not_in_future
from emfreg.sources.queries import sources_in_service

PAPER_FIELDS = ["decided_on", "reference", "scan"]


class PaperFields(Form):
    decided_on = DateField(label=_("Date of the decision"), validators=[not_in_future])
    reference = forms.CharField(label=_("Reference number"), max_length=100, required=False)
    scan = UploadField(label=_("Scan of the decision"))

    def paper(self) -> Paper:
        given = [name for name in (*PAPER_FIELDS, "outcome") if name in self.cleaned_data]
        return Paper(**{name: self.cleaned_data[name] for name in given})


class AskOrPaperFields(PaperFields):
    """For what can be put to the body now, or was already granted on paper."""

    way = forms.ChoiceField(
        label=_("Has the body decided yet?"),
        choices=[("ask", _("No, send it to them now")), ("paper", _("Yes, it agreed on paper"))],
        initial="ask",
        widget=forms.RadioSelect,
    )
    shown_when = dict.fromkeys(PAPER_FIELDS, ("way", ["paper"]))

    def full_clean(self) -> None:
        if self.is_bound and self.data.get("way") != "paper":
            self.fields["decided_on"].required = self.fields["scan"].required = False
        super().full_clean()

    def paper_if_any(self) -> Paper | None:
        return self.paper() if self.cleaned_data["way"] == "paper" else None


class SourcesMixin(Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("sources", sources_in_service())


class RulesForm(SourcesMixin, RecordForm[OperatingRules]):
    file = UploadField(
        label=_("The rules as a file"),
        required=False,
        help_text=_("If you have them written already, attach them and leave the rest empty."),
    )
    sections = [(_("Or write them here"), list(OperatingRules.SECTIONS))]

    class Meta(RecordForm.Meta):
        model = OperatingRules
        fields = ["title", "sources", "change_note", *OperatingRules.SECTIONS]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.previous_id is None:
            del self.fields["change_note"]


class PaperRulesForm(SourcesMixin, PaperFields, RecordForm[OperatingRules]):
    file = UploadField(label=_("The rules as a file"))
    sections = [(_("Approval by the hygiene institute"), PAPER_FIELDS)]

    class Meta(RecordForm.Meta):
        model = OperatingRules
        fields = ["title", "sources"]


class SubmitRulesForm(AskOrPaperFields):
    field_order = ["way"]


class OpinionForm(SourcesMixin, AskOrPaperFields, RecordForm[OpinionRequest]):
    field_order = ["sources", "purpose", "way"]

    class Meta(RecordForm.Meta):
        model = OpinionRequest
        fields = ["sources", "purpose"]


class RegimeForm(AskOrPaperFields, RecordForm[Regime]):
    field_order = ["terms", "way"]

    class Meta(RecordForm.Meta):
        model = Regime
        fields = ["terms"]


class TypeApprovalForm(RecordForm[TypeApproval]):
    scan = UploadField(label=_("Scan of the decision"), required=False)

    class Meta(RecordForm.Meta):
        model = TypeApproval
        fields = ["kind", "reference", "issued_on"]


class DecisionForm(RecordForm[Decision]):
    class Meta(RecordForm.Meta):
        model = Decision
        fields = ["outcome", "comment", "reference"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("outcome", without=[Decision.Outcome.WITHDRAWN])


class PaperDecisionForm(PaperFields):
    outcome = forms.ChoiceField(label=_("Decision"), choices=Decision.Outcome.choices)
    field_order = ["outcome"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("outcome", without=[Decision.Outcome.WITHDRAWN])
