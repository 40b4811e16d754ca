from collections.abc import Sequence
from itertools import chain
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import Form
from emfreg.core.validators import CLOCK_TOLERANCE, not_in_future
from emfreg.exposure import own_levels
from emfreg.exposure.clock_times import ClockField, span_on
from emfreg.exposure.models import Stay
from emfreg.rules.fields import Component
from emfreg.rules.units import Level
from emfreg.sources.models import Place, Source
from emfreg.workers.forms import RosterForm
from emfreg.workers.models import Worker

LEVEL_ROWS = 3


class StayDetails(Form):
    """What only an unusual stay needs."""

    exceptional_reason = Stay._meta.get_field("exceptional_reason").formfield()
    switched_off = forms.ModelMultipleChoiceField(
        Source.objects.all(),
        label=_("Sources switched off for the stay"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    note = Stay._meta.get_field("note").formfield()

    def __init__(self, *args: Any, levels: Sequence[Component] = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._level_rows = range(max(LEVEL_ROWS, len(levels)))
        for row in self._level_rows:
            self.fields |= {
                f"frequency_{row}": inputs.FrequencyField(label=_("Frequency"), required=False),
                f"rms_{row}": inputs.LevelField(label=_("Level (RMS)"), required=False),
                f"peak_{row}": inputs.LevelField(label=_("Maximum, if higher"), required=False),
            }
        self._levels = levels
        for row, level in enumerate(levels):
            self.initial[f"frequency_{row}"] = level.low_hz
            self.initial[f"rms_{row}"] = Level(level.quantity, level.rms)
            self.initial[f"peak_{row}"] = Level(level.quantity, level.peak)

    def level_rows(self) -> list[list[forms.BoundField]]:
        return [
            [self[f"{name}_{row}"] for name in ("frequency", "rms", "peak")]
            for row in self._level_rows
        ]

    def is_unusual(self) -> bool:
        """Whether the folded part of the form has anything in it."""
        fields = [self["exceptional_reason"], self["switched_off"], *chain(*self.level_rows())]
        return any(field.value() for field in fields)

    def clean(self) -> dict[str, Any]:
        levels = [self._level(number, *row) for number, row in enumerate(self.level_rows())]
        self.cleaned_data["own_levels"] = own_levels.stored(filter(None, levels))
        return self.cleaned_data

    def details(self) -> dict[str, Any]:
        names = ("place", "start", "end", "exceptional_reason", "own_levels", "note")
        return {name: self.cleaned_data[name] for name in names}

    def _level(self, number: int, *row: forms.BoundField) -> Component | None:
        hz, rms, peak = (self.cleaned_data.get(field.name) for field in row)
        if any(field.name in self.errors for field in row) or not (hz or rms or peak):
            return None
        if number < len(self._levels) and all(map(self._is_as_shown, row)):
            # Levels are shown rounded; a correction of something else must not round them.
            return self._levels[number]
        if not hz or not rms:
            missing = row[1] if hz else row[0]
            self.add_error(missing.name, gettext("Give each level with its frequency and unit."))
            return None
        peak = peak or rms
        if peak.quantity != rms.quantity or peak.value < rms.value:
            self.add_error(row[2].name, gettext("Give the same quantity, no lower than the RMS."))
            return None
        return Component(hz, hz, rms.quantity, rms.value, peak.value)

    @staticmethod
    def _is_as_shown(field: forms.BoundField) -> bool:
        return bool(field.data == field.field.prepare_value(field.initial))


class StayEntryForm(RosterForm, StayDetails):
    place = forms.ModelChoiceField(Place.objects.all(), label=_("Place"))
    day = inputs.DateField(label=_("Date"), initial=timezone.localdate, validators=[not_in_future])
    start = ClockField(label=pgettext_lazy("stay", "From"))
    end = ClockField(label=pgettext_lazy("stay", "To"), is_end=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("place", Place.objects.filter(operator=self.operator))

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if all(data.get(name) is not None for name in ("day", "start", "end")):
            data["start"], data["end"] = span_on(data["day"], data["start"], data["end"])
            if data["end"] > timezone.now() + CLOCK_TOLERANCE:
                cause = gettext(
                    "The stay would end in the future. For a night shift, give the day it began."
                )
                raise ValidationError({"end": cause})
        return data

    def stays(self) -> list[Stay]:
        return [Stay(worker=worker, **self.details()) for worker in self.cleaned_data["workers"]]


class CorrectionForm(StayDetails):
    worker = forms.ModelChoiceField(Worker.objects.all(), label=_("Worker"))
    place = forms.ModelChoiceField(Place.objects.all(), label=_("Place"))
    start = inputs.DateTimeField(label=pgettext_lazy("stay", "From"))
    end = inputs.DateTimeField(label=pgettext_lazy("stay", "To"))
    reason = forms.CharField(
        label=_("Reason for the correction"), widget=forms.Textarea(attrs={"rows": 2})
    )


class PeriodForm(Form):
    first_day = inputs.DateField(label=pgettext_lazy("stay", "From"), validators=[not_in_future])
    last_day = inputs.DateField(label=pgettext_lazy("stay", "To"), validators=[not_in_future])

    def clean(self) -> dict[str, Any]:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and last and last < first:
            raise ValidationError({"last_day": gettext("The end is before the start.")})
        return self.cleaned_data
