from datetime import datetime, time
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs, text
from emfreg.core.forms import Form, RecordForm
from emfreg.rules import deadlines
from emfreg.sources.models import Source
from emfreg.surveys.models import Survey

TOLD_FIELDS = ["institute_told_on", "authority_told_on"]
USUAL_START = time(9)


def offer_earliest_date(form: forms.BaseForm) -> None:
    earliest = deadlines.earliest_test_date(timezone.localdate())
    form.fields["starts_at"].help_text = gettext(
        "The earliest lawful date is %(day)s, if both notices arrive today. Allow more for the "
        "post. For a test already held, enter its true date."
    ) % {"day": text.day(earliest)}
    if not form.initial.get("starts_at"):
        form.initial["starts_at"] = timezone.make_aware(datetime.combine(earliest, USUAL_START))


class SurveyForm(RecordForm[Survey]):
    sections = [(_("Only if you have already told them yourself"), TOLD_FIELDS)]

    class Meta(RecordForm.Meta):
        model = Survey
        fields = ["sources", "reason", "starts_at", "assessor", "note", *TOLD_FIELDS]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("sources", Source.objects.filter(operator=self.operator))
        offer_earliest_date(self)


class MoveForm(Form):
    starts_at = inputs.DateTimeField(label=_("New date and time"))
    reason = forms.CharField(label=_("Reason"), required=False, max_length=500)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer_earliest_date(self)


class ToldForm(RecordForm[Survey]):
    class Meta(RecordForm.Meta):
        model = Survey
        fields = TOLD_FIELDS
