from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import Form
from emfreg.sources.models import Place, Site
from emfreg.transfer.kinds import IMPORTERS
from emfreg.transfer.models import DoorEvent, Import, Job

Kind = Import.Kind


class UploadForm(Form):
    place = forms.ModelChoiceField(Place.objects.all(), label=_("Place that the door leads to"))
    site = forms.ModelChoiceField(
        Site.objects.all(),
        label=_("Site"),
        required=False,
        help_text=_("For the rows that name no site."),
    )
    file = inputs.UploadField(
        label=_("File"), required=False, help_text=_("XLSX, XLS, ODS or CSV, up to 100 MB.")
    )
    pasted = forms.CharField(
        label=_("Or paste cells"),
        required=False,
        strip=False,
        widget=forms.Textarea(attrs={"rows": 5, "wrap": "off"}),
        help_text=_("Copy them with their headings. For thousands of rows, use a file."),
    )

    def __init__(self, *args: Any, kind: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.kind = kind
        if kind == Kind.DOOR_LOG:
            self.choices_for("place", Place.objects.all())
            self.fields["file"].help_text = _("A ZKTeco attlog.dat, or a table of one punch a row.")
        elif kind == Kind.STAYS:
            self.choices_for("place", Place.objects.all())
            place = self.fields["place"]
            place.label, place.required = _("Place"), False
            place.help_text = _("Only if the table does not say where the stays were.")
            place.empty_label = _("As the table says")  # type: ignore[attr-defined]
        else:
            del self.fields["place"]
        if kind not in (Kind.SOURCES, Kind.PLACES) or Site.objects.count() < 2:
            del self.fields["site"]

    def clean(self) -> None:
        given = self.cleaned_data
        if "file" in given and bool(given["file"]) == bool(given.get("pasted", "").strip()):
            raise ValidationError(gettext("Either choose a file or paste cells."))

    @property
    def record(self) -> Import:
        given = self.cleaned_data
        return Import(
            operator=self.operator,
            kind=self.kind,
            name=given["file"].name if given["file"] else gettext("Pasted cells"),
            site=given.get("site"),
            place=given.get("place"),
        )

    @property
    def content(self) -> Iterable[bytes]:
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"]
        chunks: Iterable[bytes] = file.chunks() if file else [pasted.encode("utf-8-sig")]
        return chunks


class AdjustForm(Form):
    """The job's open and answered questions, and a heading for each column."""

    def __init__(self, *args: Any, job: Job, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.job = job
        for key, question in job.questions.items():
            self.fields[f"answer:{key}"] = forms.ChoiceField(
                label=question["text"],
                choices=question["choices"],
                initial=job.answers.get(key),
                required=False,
                widget=forms.RadioSelect,
            )
        choices = [("", gettext("Not in the file")), *((each, each) for each in job.headings)]
        self._columns = IMPORTERS[job.record.kind].fields if job.headings else []
        for column in self._columns:
            self.fields[column.key] = forms.ChoiceField(
                label=column.title,
                choices=choices,
                initial=job.guess.get(column.key, ""),
                required=False,
            )

    def grouped_fields(self) -> list[tuple[Any, list[forms.BoundField]]]:
        groups = [
            ("", [self[f"answer:{key}"] for key in self.job.questions]),
            (gettext("Which column of the file holds what"), [self[c.key] for c in self._columns]),
        ]
        return [group for group in groups if group[1]]

    def clean(self) -> None:
        chosen = [heading for c in self._columns if (heading := self.cleaned_data.get(c.key))]
        for column in self._columns:
            if chosen.count(self.cleaned_data.get(column.key)) > 1:
                self.add_error(column.key, gettext("This column is chosen twice."))

    @property
    def answers(self) -> dict[str, str]:
        given = {key: self.cleaned_data[f"answer:{key}"] for key in self.job.questions}
        return {key: answer for key, answer in given.items() if answer}

    @property
    def mapping(self) -> dict[str, str]:
        """Untouched columns of a file that was read stay a guess, which suits any of its sheets."""
        chosen = {column.key: self.cleaned_data[column.key] for column in self._columns}
        is_untouched = chosen.keys().isdisjoint(self.changed_data)
        return self.job.mapping if is_untouched and not self.job.problem else chosen


class ImportForm(Form):
    skip_rejected = forms.BooleanField(label=_("Import only the good rows"), required=False)


class SettleForm(Form):
    """The punch gives one end of the stay. Without a direction, the user says which."""

    start = inputs.DateTimeField(label=_("The worker entered at"), required=False)
    end = inputs.DateTimeField(label=_("The worker left at"), required=False)

    def __init__(self, *args: Any, event: DoorEvent, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.event = event
        if event.direction:
            del self.fields["start" if event.direction == DoorEvent.Direction.IN else "end"]
        for field in self.fields.values():
            field.required = bool(event.direction)
            field.help_text = gettext("Date and time, such as 20. 12. 2026 14:00.")

    def clean(self) -> None:
        if not self.errors and sum(map(bool, self.cleaned_data.values())) != 1:
            raise ValidationError(gettext("Give one time: the punch is the other."))

    @property
    def span(self) -> tuple[datetime, datetime]:
        given, moment = self.cleaned_data, self.event.moment
        return given.get("start") or moment, given.get("end") or moment
