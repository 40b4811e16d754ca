from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.validators import refuse_earlier
from emfreg.readers.meters import Series
from emfreg.sources.models import Place
from emfreg.surveys import meters
from emfreg.surveys.forms.grids import Grid, Row
from emfreg.surveys.models import MeterFile, Reading

WINDOW_ROWS = 4


class WindowRow(Row):
    place_in_file = forms.CharField(label=_("In the file"), required=False, max_length=200)
    start = inputs.DateTimeField(label=_("From"), required=False)
    end = inputs.DateTimeField(label=_("To"), required=False)

    field_order = ["place_in_file"]
    grid: "WindowsForm"
    extract: meters.Extract

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["place_in_file"].widget.attrs["readonly"] = True
        for name in ("start", "end"):
            self.fields[name].widget.attrs = {"data-window": name, "autocomplete": "off"}
        unused = [] if self.grid.places_in_file else ["place_in_file"]
        for name in unused + ([] if self.grid.period else ["start", "end"]):
            del self.fields[name]

    @property
    def is_filled(self) -> bool:
        chosen = any(self.cleaned_data.get(name) for name in ("place", "start", "end"))
        return chosen or not self.needs_place

    @property
    def needs_place(self) -> bool:
        registers = getattr(self.grid, "cleaned_data", {}).get("new_places")
        return not (registers and self.cleaned_data.get("place_in_file"))

    def clean(self) -> None:
        super().clean()
        if self.errors or not self.is_filled or not hasattr(self.grid, "origin"):
            return
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        refuse_earlier("end", end, start)
        with inputs.as_validation_error():
            name = self.cleaned_data.get("place_in_file", "")
            self.extract = meters.extract(self.grid.series, self.grid.origin, start, end, name)

    def reading(self) -> Reading:
        reading = super().reading()
        reading.meter_file = self.grid.file
        reading.place_in_file = self.cleaned_data.get("place_in_file", "")
        return reading


class WindowsForm(Grid):
    """Which part of a meter's file was measured at which place."""

    new_places = forms.ChoiceField(
        label=_("Rows left without a place"),
        required=False,
        choices=[
            ("", _("Leave them out")),
            (Place.Use.WORKERS, _("Register them as new places for workers")),
            (Place.Use.PUBLIC, _("Register them as new places for the public")),
        ],
    )

    row_class = WindowRow

    def __init__(self, *args: Any, file: MeterFile, series: Series, **kwargs: Any) -> None:
        super().__init__(*args, protocol=file.protocol, **kwargs)
        self.file, self.series = file, series
        self.places_in_file, self.period = series.places, series.period
        if not self.places_in_file:
            del self.fields["new_places"]

    @property
    def needs_frequency(self) -> bool:
        return any(band.edges_hz is None for each in self.series.readings for band in each.values)

    def initial_rows(self) -> list[dict[str, Any]]:
        if not self.places_in_file:
            first = {"place": next(iter(self.places))} if len(self.places) == 1 else {}
            return [first] + [{}] * (WINDOW_ROWS - 1 if self.period else 0)
        known = {
            name.casefold(): place.pk
            for place in self.places.values()
            for name in (place.name, place.code)
        }
        taken = set(self.file.readings.values_list("place_in_file", flat=True))
        waiting = [name for name in self.places_in_file if name not in taken]
        return [
            {"place_in_file": name, "place": known.get(name.casefold())}
            for name in waiting or self.places_in_file
        ]
