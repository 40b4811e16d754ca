from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs, text
from emfreg.rules.decree.limits import BANDS
from emfreg.rules.errors import InputError
from emfreg.rules.fields import Component
from emfreg.rules.units import Quantity
from emfreg.sources.models import Place
from emfreg.surveys.forms.grids import Grid, Row
from emfreg.surveys.models import Reading

HEIGHTS_PER_PLACE = 3
SPARE_ROWS = 3
#: The fields for the RMS level and the maximum, by whether they are magnetic.
PAIRS = {False: ("rms", "peak"), True: ("magnetic_rms", "magnetic_peak")}


class TypedRow(Row):
    rms = inputs.LevelField(label=_("E or S"), required=False)
    peak = inputs.LevelField(label=_("E or S, maximum"), required=False)
    magnetic_rms = inputs.LevelField(label=_("H, A/m"), required=False)
    magnetic_peak = inputs.LevelField(label=_("H, maximum"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.components: list[Component] = []
        chosen = getattr(self.grid, "cleaned_data", {}).get("unit")
        for is_magnetic, names in PAIRS.items():
            for field in (self.fields[name] for name in names):
                assert isinstance(field, inputs.LevelField)
                field.default_unit = Quantity.H.unit if is_magnetic else chosen

    @property
    def is_filled(self) -> bool:
        return any(self.cleaned_data.get(name) for names in PAIRS.values() for name in names)

    def clean(self) -> None:
        super().clean()
        if not self.errors and hasattr(self.grid, "origin"):
            for is_magnetic in PAIRS:
                self._clean_pair(is_magnetic)

    def _clean_pair(self, is_magnetic: bool) -> None:
        rms_name, peak_name = PAIRS[is_magnetic]
        rms, peak = self.cleaned_data[rms_name], self.cleaned_data[peak_name]
        if not (rms or peak):
            return
        rms, peak = rms or peak, peak or rms
        if (rms.quantity == Quantity.H) != is_magnetic:
            self.add_error(rms_name, gettext("This unit belongs in another column."))
        elif peak.quantity != rms.quantity:
            self.add_error(peak_name, gettext("Give both levels in units of one quantity."))
        else:
            try:
                self.components.append(
                    self.grid.origin.component(rms.quantity, rms.value, peak.value)
                )
            except InputError as error:
                self.add_error(peak_name, text.message(error.message))


class TypedReadingsForm(Grid):
    unit = forms.ChoiceField(
        label=_("Unit of E or S"),
        choices=[("", "—"), *((unit, unit) for unit in ("V/m", "mW/cm²", "µW/cm²", "W/m²"))],
        help_text=_("For bare numbers. A level can also carry its own unit."),
    )

    row_class = TypedRow

    def __init__(self, *args: Any, place: str = "", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.asked_place = place
        # Above 300 MHz meters differ in their unit, so it is not assumed.
        if all(each.span_hz[1] <= BANDS[-1].low_hz for each in self.protocol.sources.all()):
            self.initial.setdefault("unit", Quantity.E.unit)

    def initial_rows(self) -> list[dict[str, Any]]:
        """A few heights for each place that the sources act on and that has no reading yet."""
        if self.asked_place:
            return [{"place": self.asked_place}] * HEIGHTS_PER_PLACE
        reached = Place.objects.filter(sources__protocols=self.protocol).distinct()
        waiting = reached.exclude(pk__in=self.protocol.readings.values("place"))
        rows = [{"place": place.pk} for place in waiting for _height in range(HEIGHTS_PER_PLACE)]
        return rows + [{}] * SPARE_ROWS


class ChangeReadingForm(TypedReadingsForm):
    """One typed reading, filled in again."""

    def __init__(self, *args: Any, reading: Reading, **kwargs: Any) -> None:
        super().__init__(*args, protocol=reading.protocol, **kwargs)
        self.reading = reading
        sources, first = list(reading.sources.all()), reading.measured[0]
        is_theirs = reading.span_hz == [first.low_hz, first.high_hz]
        self.initial.update(
            whose="own" if sources else "neighbour",
            sources=[source.pk for source in sources],
            neighbour=reading.neighbour,
            power_percent=reading.power_percent,
            frequency_hz=None if is_theirs or first.low_hz < first.high_hz else first.low_hz,
            unit=Quantity.E.unit if first.is_magnetic else first.quantity.unit,
        )
        if not sources:
            self.initial["antenna_motion"] = first.antenna.motion
            self.initial["sector_angle"] = first.antenna.angle

    def initial_rows(self) -> list[dict[str, Any]]:
        row: dict[str, Any] = {"place": self.reading.place_id, "height_m": self.reading.height_m}
        for component in self.reading.measured:
            rms_name, peak_name = PAIRS[component.is_magnetic]
            unit = component.quantity.unit
            row[rms_name] = f"{text.number(component.rms, 9)} {unit}"
            if component.peak != component.rms:
                row[peak_name] = f"{text.number(component.peak, 9)} {unit}"
        return [row]
