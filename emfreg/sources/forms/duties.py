from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import RecordForm
from emfreg.core.inputs import UploadField
from emfreg.sources.models import (
    Maintenance,
    MaintenanceTask,
    Measure,
    PlannedBuilding,
    ShieldingCheck,
)


class BuildingForm(RecordForm[PlannedBuilding]):
    document = UploadField(
        label=_("Design document"),
        required=False,
        help_text=_("It shows that the limits will be kept there. You can attach it later."),
    )

    class Meta(RecordForm.Meta):
        model = PlannedBuilding
        fields = ["name", "kind", "address", "distance_m", "known_since", "dropped_on"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("kind")
        if not self.instance.pk:
            del self.fields["dropped_on"]


class MeasureForm(RecordForm[Measure]):
    class Meta(RecordForm.Meta):
        model = Measure
        fields = ["description", "kind", "responsible", "adopted_on", "due_on", "done_on"]


class TaskForm(RecordForm[MaintenanceTask]):
    class Meta(RecordForm.Meta):
        model = MaintenanceTask
        fields = ["name", "interval", "unit", "first_due_on", "ended_on"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("unit")
        self.fields["interval"].widget.attrs["class"] = "input-short"
        if not self.instance.pk:
            del self.fields["ended_on"]


class MaintenanceForm(RecordForm[Maintenance]):
    class Meta(RecordForm.Meta):
        model = Maintenance
        fields = ["done_on", "done_by", "note"]


class ShieldingCheckForm(RecordForm[ShieldingCheck]):
    class Meta(RecordForm.Meta):
        model = ShieldingCheck
        fields = ["passed", "checked_at", "done_by", "note"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("passed")
        self.start_now("checked_at")
