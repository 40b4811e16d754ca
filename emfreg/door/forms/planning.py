from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import Form
from emfreg.door.calculation import Calculation, calculate
from emfreg.rules.assess import Row
from emfreg.rules.cycles import LONGEST_CYCLE_DAYS, WORKING_WEEK
from emfreg.rules.fields import Antenna, Audience, Motion
from emfreg.sources.models import Place, Source
from emfreg.workers.forms import RosterForm

MOST_ROWS = 20


class PlannerForm(RosterForm):
    place = forms.ModelChoiceField(Place.objects.all(), label=_("Place"))
    start = inputs.DateTimeField(label=_("Planned start"))
    minutes = forms.IntegerField(
        label=_("Length in minutes"),
        min_value=1,
        max_value=24 * 60,
        initial=60,
        widget=forms.NumberInput(attrs={"class": "input-short"}),
    )
    exceptional = forms.BooleanField(
        label=_("There is an exceptional reason"),
        required=False,
        help_text=_("Only such a stay may pass the limits, and at most tenfold (§ 4(2))."),
    )
    as_recorded = forms.BooleanField(
        label=_("Sources that are off or at reduced power will stay so"),
        required=False,
        help_text=_("Otherwise all are taken to run at full power."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("place", Place.objects.filter(operator=self.operator))
        self.start_now("start")


class ComponentForm(Form):
    shown_when = {"angle": ("antenna", [Motion.ELECTRONIC])}

    frequency = inputs.FrequencyField(label=_("Frequency"))
    level = inputs.LevelField(label=_("Level"))
    hours = inputs.NumberField(label=_("Hours in all"), min_value=0)
    antenna = forms.ChoiceField(
        label=_("Antenna"),
        choices=Source.AntennaMotion.choices,
        initial=Motion.STATIONARY.value,
        required=False,
    )
    angle = inputs.NumberField(label=_("Sector, degrees"), required=False)
    exceptional = forms.BooleanField(label=_("Exceptional stay"), required=False)
    together = forms.BooleanField(label=_("At the same time as the row above"), required=False)

    row: Row

    def clean(self) -> None:
        if self.errors:
            return
        data = self.cleaned_data
        with inputs.as_validation_error():
            antenna = Antenna(Motion(data["antenna"] or Motion.STATIONARY), data["angle"])
            self.row = Row(
                data["frequency"], data["level"], data["hours"], "", antenna, data["exceptional"]
            )


class CalculatorForm(Form):
    """It always offers two rows more than were filled in, so it grows without a script."""

    shown_when = {"shifts": ("audience", [Audience.WORKERS])}

    audience = forms.ChoiceField(
        label=_("Whose limits"),
        choices=[(Audience.WORKERS.value, _("Workers")), (Audience.PUBLIC.value, _("The public"))],
        initial=Audience.WORKERS.value,
    )
    shifts = forms.IntegerField(
        label=_("Shifts in the work cycle"),
        min_value=1,
        max_value=LONGEST_CYCLE_DAYS,
        initial=WORKING_WEEK.shifts,
        required=False,
        widget=forms.NumberInput(attrs={"class": "input-short"}),
    )

    calculation: Calculation

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        filled = [number for number in range(1, MOST_ROWS + 1) if self._is_filled(number)]
        self.components = [
            ComponentForm(
                self.data if number in filled else None, operator=self.operator, prefix=str(number)
            )
            for number in range(1, min(max(filled, default=0) + 2, MOST_ROWS) + 1)
        ]
        del self.components[0].fields["together"]

    def _is_filled(self, number: int) -> bool:
        names = (f"{number}-{name}" for name in ("frequency", "level", "hours"))
        return any(self.data.get(name, "").strip() for name in names)

    def clean(self) -> None:
        filled = [each for each in self.components if each.is_bound]
        if not filled:
            raise forms.ValidationError(gettext("Fill in at least one row."))
        if self.errors or any(each.errors for each in filled):
            raise forms.ValidationError(gettext("Check the marked fields."))
        rows: list[Row] = []
        for each in filled:
            joins = rows and each.cleaned_data.get("together")
            rows.append(replace(each.row, stay=rows[-1].stay if joins else str(each.prefix)))
        audience = Audience(self.cleaned_data["audience"])
        shifts = self.cleaned_data["shifts"] or WORKING_WEEK.shifts
        with inputs.as_validation_error():
            self.calculation = calculate(rows, audience, shifts)
