from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import ReasonForm, RecordForm
from emfreg.faults.course import StepT
from emfreg.faults.models import Fault, InterimMeasure, OutsideReport, Removal, RemovalDate, Upgrade
from emfreg.sources import queries as sources
from emfreg.sources.models import SourceState

Kind, State = InterimMeasure.Kind, SourceState.State
NO_MEASURE = "none"


class FaultForm(RecordForm[Fault]):
    """The extra fields are named like those of the steps they make, so errors land on them."""

    kind = forms.ChoiceField(
        label=_("What was done meanwhile?"),
        choices=[*Kind.choices, (NO_MEASURE, _("Nothing yet"))],
        widget=forms.RadioSelect,
    )
    power_w = inputs.PowerField(label=_("Reduced power, W"), required=False)
    note = forms.CharField(label=_("How are people protected?"), required=False)
    happened_at = inputs.DateTimeField(label=_("Since when?"), required=False)
    due_on = inputs.DateField(label=_("To be removed by, if you know"), required=False)

    shown_when = {
        "power_w": ("kind", [Kind.REDUCE]),
        "note": ("kind", [Kind.PROTECT]),
        "happened_at": ("kind", Kind.values),
    }

    class Meta(RecordForm.Meta):
        model = Fault
        fields = ["source", "found_at", "description", "raises_exposure"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("source", sources.sources_in_service())
        self.as_radios("raises_exposure")
        self.start_now("found_at")
        self.start_now("happened_at")
        self.fields["description"].widget.attrs["rows"] = 2

    def measure(self) -> InterimMeasure | None:
        if self.cleaned_data["kind"] == NO_MEASURE:
            return None
        names = ["kind", "power_w", "note", "happened_at"]
        return InterimMeasure(**{name: self.cleaned_data[name] for name in names})


class StepForm(RecordForm[StepT]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.start_now("happened_at")


class UpgradeForm(StepForm[Upgrade]):
    class Meta(RecordForm.Meta):
        model = Upgrade
        fields = ["happened_at", "note"]
        labels = {"happened_at": _("When did you learn it?"), "note": _("How did it show?")}


class OutsideReportForm(StepForm[OutsideReport]):
    class Meta(RecordForm.Meta):
        model = OutsideReport
        fields = ["channel", "happened_at", "told_removal_date", "note"]
        help_texts = {"note": _("Such as who took the call, or the letter's number.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("channel")


class MeasureForm(StepForm[InterimMeasure]):
    shown_when = {"power_w": ("kind", [Kind.REDUCE])}

    class Meta(RecordForm.Meta):
        model = InterimMeasure
        fields = ["kind", "power_w", "happened_at", "note"]
        help_texts = {"note": _("If people are protected in another way, say how.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("kind")


class RemovalDateForm(StepForm[RemovalDate]):
    class Meta(RecordForm.Meta):
        model = RemovalDate
        fields = ["due_on", "happened_at", "note"]
        labels = {"happened_at": _("When was this decided?")}
        help_texts = {"note": _("If the date moves, say why.")}


class RemovalForm(StepForm[Removal]):
    running = forms.ChoiceField(
        label=_("State of the source now"),
        choices=State.choices,
        help_text=_("After a repair it must be tested before it runs again (§ 5(3)(a))."),
    )
    power_w = inputs.PowerField(label=_("Reduced power, W"), required=False)

    shown_when = {"power_w": ("running", [State.REDUCED])}

    class Meta(RecordForm.Meta):
        model = Removal
        fields = ["happened_at", "note"]
        labels = {"note": _("What was done?")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("running", without=[State.FAULTY])
        self.fields["note"].required = True


class WithdrawalForm(ReasonForm):
    keep_measures = forms.BooleanField(
        label=_("The source really was stopped or run at reduced power: keep that on record"),
        help_text=_("Otherwise doses count as if it had kept running."),
        required=False,
    )

    def __init__(self, *args: Any, fault: Fault, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not fault.interimmeasure_set.exclude(state=None).exists():
            del self.fields["keep_measures"]
