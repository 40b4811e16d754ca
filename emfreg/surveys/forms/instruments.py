from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import RecordForm
from emfreg.surveys.models import Calibration, Instrument


class InstrumentForm(RecordForm[Instrument]):
    class Meta(RecordForm.Meta):
        model = Instrument
        fields = ["name", "serial_number", "measuring_range"]


class CalibrationForm(RecordForm[Calibration]):
    class Meta(RecordForm.Meta):
        model = Calibration
        fields = ["calibrated_on", "valid_until", "certificate"]


class NewInstrumentForm(InstrumentForm):
    """An instrument together with its last calibration."""

    sections = [(_("Last calibration"), CalibrationForm.Meta.fields)]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields |= CalibrationForm(operator=self.operator).fields
        self.fields["calibrated_on"].required = False

    @property
    def calibration(self) -> Calibration | None:
        values = {name: self.cleaned_data[name] for name in CalibrationForm.Meta.fields}
        return Calibration(instrument=self.instance, **values) if any(values.values()) else None
