from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import Form, RecordForm
from emfreg.core.inputs import NumberField, UploadField
from emfreg.sources.images import Picture, read_picture
from emfreg.sources.models import FloorPlan, Place, Source, WarningSign


class PictureField(UploadField):
    widget = forms.FileInput(attrs={"accept": "image/png,image/jpeg,image/webp"})

    def clean(self, data: Any, initial: Any = None) -> Picture | None:
        upload = super().clean(data, initial)
        return read_picture(upload) if upload else None


class SignForm(RecordForm[WarningSign]):
    photo = PictureField(label=_("Photo"), required=False)

    class Meta(RecordForm.Meta):
        model = WarningSign
        fields = ["is_up", "since", "photo", "note"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("is_up")


class PlanForm(RecordForm[FloorPlan]):
    picture = PictureField(
        label=_("Picture"),
        help_text=_("A drawing, a map or a photo of a sketch, as PNG or JPEG."),
    )

    class Meta(RecordForm.Meta):
        model = FloorPlan
        fields = ["name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.fields["picture"].required = False
            self.fields["picture"].help_text = gettext(
                "Leave empty to keep the present one. Markers stay where they are."
            )


class MarkerForm(Form):
    target = forms.ChoiceField(label=_("Source or place"))
    x = NumberField(label=_("From the left, per cent"), min_value=0, max_value=100)
    y = NumberField(label=_("From the top, per cent"), min_value=0, max_value=100)

    def __init__(self, *args: Any, plan: FloorPlan, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        at_site: list[Source | Place] = [*plan.site.sources.all(), *plan.site.places.all()]
        self.targets = {target.key: target for target in at_site}
        marked = [marker.target for marker in plan.markers.select_related("source", "place")]
        waiting = [target for target in at_site if target not in marked]
        groups = [(gettext("Not on the plan yet"), waiting), (gettext("On the plan"), marked)]
        field = self.fields["target"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [
            ("", gettext("Choose…")),
            *((title, [(t.key, str(t)) for t in targets]) for title, targets in groups if targets),
        ]
        if waiting:
            self.initial.setdefault("target", waiting[0].key)
        self.is_removal = "remove" in self.data
        self.fields["x"].required = self.fields["y"].required = not self.is_removal

    def clean_target(self) -> Source | Place:
        return self.targets[self.cleaned_data["target"]]
