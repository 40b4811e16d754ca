"""Forms that add many readings at once: what was measured, then one row for each reading."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs, text
from emfreg.core.forms import Form
from emfreg.rules.errors import InputError
from emfreg.rules.fields import Antenna, Motion
from emfreg.sources.models import Place, Source
from emfreg.surveys.models import Protocol, Reading
from emfreg.surveys.models.readings import FULL_POWER_PERCENT
from emfreg.surveys.origins import Origin

#: Keeps a form within the number of fields that Django accepts in one request.
MOST_ROWS = 120


class Row(forms.Form):
    place = forms.TypedChoiceField(label=_("Place"), required=False, coerce=int, empty_value=None)
    height_m = inputs.NumberField(label=_("Height, m"), required=False, min_value=0, max_value=1000)

    def __init__(self, *args: Any, grid: "Grid", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.grid = grid
        place = self.fields["place"]
        assert isinstance(place, forms.ChoiceField)
        place.choices = [("", "—"), *((pk, str(each)) for pk, each in grid.places.items())]
        for field in self.fields.values():
            field.widget.attrs.pop("placeholder", None)

    def has_changed(self) -> bool:
        # A formset skips a row that equals its initial data, but a suggested place counts here.
        return True

    @property
    def is_filled(self) -> bool:
        raise NotImplementedError

    def clean(self) -> None:
        if self.is_filled and not self.cleaned_data.get("place") and self.needs_place:
            self.add_error("place", gettext("Choose the place."))

    @property
    def needs_place(self) -> bool:
        return True

    def reading(self) -> Reading:
        common = self.grid.cleaned_data
        reading = Reading(
            protocol=self.grid.protocol,
            height_m=self.cleaned_data["height_m"],
            neighbour=common["neighbour"],
            power_percent=common["power_percent"],
        )
        if pk := self.cleaned_data["place"]:
            reading.place = self.grid.places[pk]
        return reading


class Grid(Form):
    whose = forms.ChoiceField(
        label=_("The field comes from"),
        choices=[("own", _("Sources of this protocol")), ("neighbour", _("A neighbour's source"))],
        initial="own",
    )
    sources = forms.ModelMultipleChoiceField(
        Source.objects.none(),
        label=_("Sources that ran"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Tick several only if they ran together."),
    )
    neighbour = forms.CharField(
        label=_("Neighbour's source"),
        max_length=200,
        required=False,
        help_text=_("Different names add up. To replace an earlier reading, use its name."),
    )
    antenna_motion = forms.ChoiceField(
        label=_("Antenna motion"), choices=Source.AntennaMotion.choices, required=False
    )
    sector_angle = inputs.NumberField(label=_("Sector, degrees"), required=False)
    frequency_hz = inputs.FrequencyField(
        label=_("Frequency"),
        required=False,
        help_text=_("Leave empty for that of your sources, or for a meter's own bands."),
    )
    power_percent = inputs.NumberField(
        label=_("Power when measured, per cent of full"),
        initial=FULL_POWER_PERCENT,
        min_value=0.01,
        max_value=FULL_POWER_PERCENT,
        help_text=_("The levels are scaled up to full power."),
    )

    row_class: ClassVar[type[Row]]
    shown_when = {
        "sources": ("whose", ["own"]),
        "neighbour": ("whose", ["neighbour"]),
        "antenna_motion": ("whose", ["neighbour"]),
        "sector_angle": ("antenna_motion", [Motion.ELECTRONIC]),
    }
    origin: Origin

    def __init__(self, *args: Any, protocol: Protocol, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.protocol = protocol
        tested = protocol.sources.all()
        self.choices_for("sources", tested)
        if len(tested) == 1:
            self.initial.setdefault("sources", [tested[0].pk])
        near = Place.objects.filter(Q(site=protocol.site_id) | Q(sources__in=tested)).distinct()
        self.places = {place.pk: place for place in near}

    def initial_rows(self) -> list[dict[str, Any]]:
        raise NotImplementedError

    @cached_property
    def rows(self) -> "forms.BaseFormSet[Row]":
        formset = forms.formset_factory(self.row_class, extra=0, max_num=MOST_ROWS)
        return formset(
            self.data if self.is_bound else None,
            initial=self.initial_rows()[:MOST_ROWS],
            prefix="rows",
            form_kwargs={"grid": self},
        )

    def filled_rows(self) -> Iterator[Any]:
        return (row for row in self.rows if row.is_filled)

    def clean(self) -> None:
        if not self.errors:
            self.origin = self._clean_origin()
        if self.errors:
            return
        if not self.rows.is_valid():
            raise ValidationError(gettext("Nothing was saved. Check the marked fields."))
        if not any(self.filled_rows()):
            raise ValidationError(gettext("Fill in at least one row."))

    def _clean_origin(self) -> Origin:
        data = self.cleaned_data
        span = (data["frequency_hz"],) * 2 if data["frequency_hz"] else None
        if data["whose"] == "own":
            data["neighbour"] = ""
            if not data["sources"]:
                raise ValidationError({"sources": gettext("Choose at least one source.")})
            theirs = Origin.of(list(data["sources"]))
            return Origin(span or theirs.span_hz, theirs.antenna)
        data["sources"] = []
        if not data["neighbour"]:
            raise ValidationError({"neighbour": gettext("Name the neighbour's source.")})
        if span is None and self.needs_frequency:
            raise ValidationError({"frequency_hz": gettext("Give the source's frequency.")})
        motion = Motion(data["antenna_motion"] or Motion.STATIONARY)
        angle = data["sector_angle"] if motion == Motion.ELECTRONIC else None
        try:
            return Origin(span, Antenna(motion, angle))
        except InputError as error:
            raise ValidationError({"sector_angle": text.message(error.message)}) from error

    @property
    def needs_frequency(self) -> bool:
        """Whether some level has no frequency of its own."""
        return True
