import re
from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.approvals.services import Paper
from emfreg.core import inputs
from emfreg.core.forms import Form, RecordForm
from emfreg.core.validators import not_in_future
from emfreg.exceedances.models import (
    Discussion,
    FreeShift,
    PublicExceedance,
    PublicMeasure,
    Report,
)
from emfreg.sources.models import Place

SEND, PAPER = "send", "paper"


def _among(bodies: Sequence[Organisation]) -> Any:
    return Organisation.objects.filter(pk__in=[body.pk for body in bodies])


class ReportForm(RecordForm[Report]):
    how = forms.ChoiceField(
        label=_("How it is reported"),
        choices=[(SEND, _("Send it now from emfreg")), (PAPER, _("It was reported on paper"))],
        initial=SEND,
    )
    scan = inputs.UploadField(label=_("Scan of the report"), required=False)

    field_order = ["cause", "measures", "bodies", "how", "on_paper_on", "scan"]
    shown_when = {"on_paper_on": ("how", [PAPER]), "scan": ("how", [PAPER])}

    class Meta(RecordForm.Meta):
        model = Report
        fields = ["cause", "measures", "bodies", "on_paper_on"]

    def __init__(self, *args: Any, bodies: Sequence[Organisation], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("bodies", _among(bodies))
        self.as_radios("how")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("how") != PAPER:
            data |= {"on_paper_on": None, "scan": None}
        elif not data.get("on_paper_on") and "on_paper_on" not in self.errors:
            self.add_error("on_paper_on", gettext("This field is required."))
        return data


class DateListField(forms.Field):
    widget = forms.Textarea(attrs={"rows": 5, "class": "input-short"})

    def to_python(self, value: Any) -> list[date]:
        days = []
        for typed in filter(str.strip, re.split(r"[\n,;]", value or "")):
            try:
                days.append(inputs.DateField().clean(typed))
            except ValidationError as error:
                raise ValidationError(f"{typed.strip()}: {error.messages[0]}") from error
        return days

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return "\n".join(map(inputs.DateField().prepare_value, value))


class PlanForm(Form):
    days = DateListField(
        label=_("Morning or afternoon shifts without exposure"),
        required=False,
        help_text=_("One date to a line. The whole day must be free of exposure."),
    )
    nights = DateListField(
        label=_("Night shifts without exposure"),
        required=False,
        help_text=_("The dates on which they begin. Noon to noon must be free of exposure."),
    )
    ends_on = inputs.DateField(
        label=_("Period to average over ends on"),
        help_text=_(
            "It begins with the exceeded cycle and is extended to the end of a work cycle. "
            "All exposure in it counts."
        ),
    )
    note = forms.CharField(label=_("Note"), required=False, widget=forms.Textarea({"rows": 3}))
    agreed_on = inputs.DateField(label=_("Agreed on"), required=False, validators=[not_in_future])
    scan = inputs.UploadField(label=_("Scan of the decision"), required=False)

    sections = [(_("If the authority has already agreed on paper"), ["agreed_on", "scan"])]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for given, other in (("agreed_on", "scan"), ("scan", "agreed_on")):
            if data.get(given) and not data.get(other) and other not in self.errors:
                self.add_error(other, gettext("This field is required."))
        return data

    @property
    def paper(self) -> Paper | None:
        data = self.cleaned_data
        return Paper(data["agreed_on"], data["scan"]) if data["scan"] else None

    @property
    def shifts(self) -> list[FreeShift]:
        return [
            *(FreeShift.on(day) for day in self.cleaned_data["days"]),
            *(FreeShift.on(day, is_night=True) for day in self.cleaned_data["nights"]),
        ]


class PublicExceedanceForm(RecordForm[PublicExceedance]):
    level = inputs.LevelField(
        label=_("Highest level"), required=False, help_text=_("Measured or expected, if known.")
    )

    class Meta(RecordForm.Meta):
        model = PublicExceedance
        fields = ["place", "cause", "description", "start", "end", "level", "frequency_hz"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("place", Place.objects.exclude(use=Place.Use.PATIENTS))
        # Another place may have other bodies, who were told nothing.
        self.fields["place"].disabled = self.instance.pk is not None
        self.initial["level"] = self.instance.level
        self.start_now("start")

    def clean_level(self) -> Any:
        self.instance.level = level = self.cleaned_data["level"]
        return level


class DiscussionForm(RecordForm[Discussion]):
    minutes = inputs.UploadField(label=_("Minutes or the body's letter"), required=False)

    class Meta(RecordForm.Meta):
        model = Discussion
        fields = ["body", "held_on", "outcome"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("body", _among(self.instance.exceedance.place.site.bodies))
        self.initial["held_on"] = timezone.localdate()


class PublicMeasureForm(RecordForm[PublicMeasure]):
    class Meta(RecordForm.Meta):
        model = PublicMeasure
        fields = ["description", "taken_on"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["taken_on"] = timezone.localdate()
