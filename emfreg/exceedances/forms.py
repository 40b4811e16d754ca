from collections.abc import Sequence
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core import inputs
from emfreg.core.forms import RecordForm
from emfreg.exceedances.models import (
    Discussion,
    PublicExceedance,
    PublicMeasure,
)
from emfreg.sources.models import Place


def _among(bodies: Sequence[Organisation]) -> Any:
    return Organisation.objects.filter(pk__in=[body.pk for body in bodies])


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
