from typing import Any, cast

from django import forms
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.forms import RecordForm
from emfreg.core.inputs import DateTimeField, UploadField
from emfreg.sources.models import Source
from emfreg.surveys.models import Instrument, Protocol, Survey

_GENERAL = ["sources", "survey", "reason", "measured_at", "mode", "correction_reason"]
_WHO = ["laboratory", "number", "scan", "assessor", "certificate_number", "certificate_valid_until"]
_HOW = ["instruments", "uncertainty", "uncertainty_unit", "method", "one_quantity_reason"]
_END = ["conclusion", "valid_from", "valid_from_reason"]


class SurveyField(forms.ModelChoiceField[Survey]):
    def label_from_instance(self, obj: Survey) -> str:
        return f"{text.moment(obj.starts_at)}: {', '.join(map(str, obj.sources.all()))}"


class ProtocolForm(RecordForm[Protocol]):
    """Everything but the readings. A laboratory's protocol asks only for what its scan lacks."""

    scan = UploadField(label=_("Scan of the protocol"), required=False)

    sections = [
        (_("Who measured"), _WHO),
        (_("How it was measured"), _HOW),
        (_("Conclusion and validity"), _END),
    ]

    class Meta(RecordForm.Meta):
        model = Protocol
        fields = [name for name in (*_GENERAL, *_WHO, *_HOW, *_END) if name != "scan"]
        field_classes = {"survey": SurveyField}

    def __init__(self, *args: Any, here: str, **kwargs: Any) -> None:
        """`here` is the page to come back to after adding an instrument."""
        super().__init__(*args, **kwargs)
        protocol = self.instance
        self.choices_for("sources", Source.objects.filter(operator=self.operator))
        tests = Survey.objects.filter(operator=self.operator, cancelled_at=None)
        self.choices_for("survey", tests.prefetch_related("sources"))
        if not protocol.pk and len(owned := Instrument.objects.all()[:2]) == 1:
            self.initial["instruments"] = [owned[0].pk]
        self.fields["instruments"].help_text = format_html(
            '<a href="{}">{}</a>',
            reverse("surveys:add_instrument", query={"next": here}),
            gettext("Add an instrument"),
        )
        for name in [*protocol.required_fields, "correction_reason"]:
            self.fields[name].required = True

        for name in ("measured_at", "valid_from") if protocol.is_outside else ("valid_from",):
            cast(DateTimeField, self.fields[name]).accept_bare_day()
        unused = {"instruments", "mode", "method"} if protocol.is_outside else {"number", "scan"}
        if not (protocol.survey_id or tests.exists()):
            unused.add("survey")
        if protocol.pk:
            unused.add("scan")
        if not protocol.corrects_id:
            unused.add("correction_reason")
        for name in unused:
            del self.fields[name]
