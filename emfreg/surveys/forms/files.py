"""Uploading a meter's file, and saying how to read it."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs, text
from emfreg.core.forms import Form
from emfreg.readers.errors import Question
from emfreg.readers.meters import MeterMapping, guess_mapping
from emfreg.readers.meters.bands import edges_named_by
from emfreg.readers.sheets.workbook import is_workbook
from emfreg.rules.errors import InputError
from emfreg.surveys import meters
from emfreg.surveys.models import MeterFile

BAND = "band"
MOST_COLUMNS = 300
#: Each page of a file sums up and plots all its readings while the user waits.
MOST_TEXT_MB = 5
MOST_WORKBOOK_MB = 1
ROLES = {
    "": _("Not used"),
    "place": _("Place"),
    "date": _("Date"),
    "time": _("Time, or date and time"),
    "level": _("Level, one reading a row"),
    "frequency": _("Frequency of that level"),
    "unit": _("Unit of that level"),
    BAND: _("Level in a band"),
}


class UploadForm(Form):
    file = inputs.UploadField(
        label=_("File"),
        help_text=_(
            "From ExpoM-RF, ExpoM-RF4, Narda AMB-8059 or Wavecontrol MonitEM, "
            "or any table of readings (CSV, XLSX, XLS, ODS)."
        ),
    )

    def clean_file(self) -> "UploadedFile[bytes]":
        upload: UploadedFile[bytes] = self.cleaned_data["file"]
        content = upload.read()
        most = MOST_WORKBOOK_MB if is_workbook(content) else MOST_TEXT_MB
        if len(content) > most * 2**20:
            cause = gettext(
                "The file is larger than %(limit)d MB. Export only the time of the measurement, "
                "and attach the whole log to the protocol."
            )
            raise ValidationError(cause % {"limit": most})
        with inputs.as_validation_error():
            self.examined = meters.examine(content, self.operator.pk)
        return upload


class SetUpForm(Form):
    """A table's columns, and each question that the reader has, once it gets that far."""

    def __init__(self, *args: Any, file: MeterFile, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.file, self.content = file, file.original.location.read_bytes()
        self.headings: list[str] = []
        if file.layout:
            headings, guess = guess_mapping(self.content)
            self.headings = headings[:MOST_COLUMNS]
            self._add_columns(MeterMapping.from_json(file.mapping) if file.mapping else guess)
            file.mapping = file.mapping or guess.to_json()
        if not self.is_bound:
            self.initial.update({f"answer-{key}": each for key, each in file.answers.items()})
            self.problem = self._read(self.initial)

    @property
    def columns(self) -> list[tuple[str, forms.BoundField, forms.BoundField]]:
        return [
            (heading, self[f"role-{number}"], self[f"band-{number}"])
            for number, heading in enumerate(self.headings)
        ]

    @property
    def questions(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("answer-")]

    def clean(self) -> None:
        if self.headings and not self.errors:
            self.file.mapping = self._clean_mapping().to_json()
        if not self.errors and (problem := self._read(self.data)):
            raise ValidationError(problem)
        for field in self.questions:
            if field.name.removeprefix("answer-") not in self.file.answers:
                self.add_error(field.name, gettext("Choose an answer."))

    def _add_columns(self, mapping: MeterMapping) -> None:
        roles = {heading: role for role, heading in mapping.headings.items()}
        for number, heading in enumerate(self.headings):
            edges = dict.fromkeys(mapping.bands.get(heading) or ())
            self.fields[f"role-{number}"] = forms.ChoiceField(
                label=gettext("Column “%(heading)s” holds") % {"heading": heading},
                choices=ROLES,
                required=False,
                initial=BAND if heading in mapping.bands else roles.get(heading, ""),
            )
            self.fields[f"band-{number}"] = forms.CharField(
                label=gettext("Band of column “%(heading)s”") % {"heading": heading},
                required=False,
                initial=" – ".join(map(text.frequency, edges)),
            )

    def _clean_mapping(self) -> MeterMapping:
        roles: dict[str, Any] = {}
        bands = {}
        for heading, role_field, band_field in self.columns:
            role, typed = self.cleaned_data[role_field.name], self.cleaned_data[band_field.name]
            if role == BAND:
                bands[heading] = edges_named_by(typed)
                if typed and not bands[heading]:
                    self.add_error(band_field.name, gettext("Write the band as 880 – 960 MHz."))
            elif role and roles.setdefault(role, heading) != heading:
                self.add_error(role_field.name, gettext("Another column already holds this."))
        if bool(bands) == ("level" in roles):
            raise ValidationError(gettext("Choose one column of levels, or else columns of bands."))
        return MeterMapping(**roles, bands=bands)

    def _read(self, answers: Any) -> str:
        """Read as far as the answers allow, with a field for each question. Returns any fault."""
        self.file.answers = {}
        while True:
            try:
                meters.read(self.file, self.content)
            except Question as question:
                name = f"answer-{question.key}"
                self.fields[name] = forms.ChoiceField(
                    label=text.message(question.message),
                    choices={key: text.message(each) for key, each in question.choices.items()},
                    widget=forms.RadioSelect,
                )
                if answers.get(name) not in question.choices:
                    return ""
                if question.key in self.file.answers:
                    return text.message(question.message)
                self.file.answers[question.key] = answers[name]
            except InputError as error:
                return text.message(error.message)
            else:
                return ""
