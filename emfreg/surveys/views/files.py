"""A meter's file: uploading it, saying how to read it, and taking readings from it."""

import copy
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Row
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import DetailPage, RecordFormPage
from emfreg.readers.meters import Series
from emfreg.rules.units import Level
from emfreg.sources import services as sources
from emfreg.sources.models import Place
from emfreg.surveys import meters, plots, services
from emfreg.surveys.forms.files import SetUpForm, UploadForm
from emfreg.surveys.forms.windows import WindowsForm
from emfreg.surveys.models import MeterFile, Protocol
from emfreg.surveys.views.waiting import WaitsForTable


def _next_step(file: MeterFile) -> str:
    return reverse(
        "surveys:take_readings" if file.format else "surveys:set_up_file", args=[file.pk]
    )


def _overview(file: MeterFile, series: Series) -> dict[str, Any]:
    summary = series.summarise()
    rows: list[Row] = [
        (gettext("Format"), file.format_name),
        (gettext("Samples"), summary.count),
        (gettext("RMS"), text.level(Level(series.quantity, summary.total.rms))),
        (gettext("Maximum"), text.level(Level(series.quantity, summary.total.max))),
    ]
    if series.period:
        rows.append((gettext("Time"), " – ".join(map(text.moment, series.period))))
    plot = plots.series_plot(series, file.readings.select_related("place"))
    return {"file": file, "summary": rows, "series_plot": plot}


def _removal(file: MeterFile) -> Action:
    return Action.to(gettext("Remove the file"), "surveys:remove_file", file.pk)


def _draft_actions(file: MeterFile) -> list[Action]:
    set_up = Action.to(gettext("How to read the file"), "surveys:set_up_file", file.pk)
    return [set_up, _removal(file)] if file.layout or file.answers else [_removal(file)]


class Upload(RecordFormPage[Protocol, UploadForm]):
    model = Protocol
    form_class = UploadForm
    title = _("Upload from a meter")
    lead = _(
        "The file stays attached to the protocol. Next you choose what belongs to which place."
    )
    submit_label = _("Upload")
    done_message = ""

    def check_open(self) -> None:
        services.require_draft(self.record)

    def perform(self, form: UploadForm) -> str:
        upload = form.cleaned_data["file"]
        return _next_step(services.add_meter_file(self.record, form.examined, upload, by=self.user))


class FileDetail(WaitsForTable, DetailPage[MeterFile]):
    model = MeterFile
    template_name = "surveys/file.html"

    def get_actions(self) -> list[Action]:
        file = self.record
        actions = [Action(gettext("Download"), file.original.download_url)]
        if file.protocol.is_draft:
            take = Action(gettext("Take readings"), _next_step(file), primary=True)
            return [take, *actions, *_draft_actions(file)]
        return actions

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        file = self.record
        overview = _overview(file, meters.read(file)) if file.format else {}
        return super().get_context_data(**overview, **kwargs)


class SetUpFile(WaitsForTable, RecordFormPage[MeterFile, SetUpForm]):
    model = MeterFile
    form_class = SetUpForm
    template_name = "surveys/set_up_file.html"
    title = _("How to read the file")
    submit_label = _("Continue")
    done_message = ""

    def get_actions(self) -> list[Action]:
        return [_removal(self.record)]

    def check_open(self) -> None:
        services.require_draft(self.record.protocol)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"file": copy.copy(self.record)}

    def perform(self, form: SetUpForm) -> str:
        return _next_step(services.set_up_meter_file(form.file, by=self.user))


class TakeReadings(WaitsForTable, RecordFormPage[MeterFile, WindowsForm]):
    form_class = WindowsForm
    template_name = "surveys/take_readings.html"
    title = _("Take readings")

    def get_queryset(self) -> QuerySet[MeterFile]:
        return MeterFile.objects.exclude(format="")

    @cached_property
    def series(self) -> Series:
        return meters.read(self.record)

    def get_actions(self) -> list[Action]:
        return _draft_actions(self.record)

    def check_open(self) -> None:
        services.require_draft(self.record.protocol)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"file": self.record, "series": self.series}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**_overview(self.record, self.series), **kwargs)

    def perform(self, form: WindowsForm) -> Protocol:
        for row in form.filled_rows():
            reading = row.reading()
            if reading.place_id is None:
                reading.place = self._register(reading.place_in_file, form)
            services.take_reading(reading, form.cleaned_data["sources"], row.extract, by=self.user)
        return form.protocol

    def _register(self, name: str, form: WindowsForm) -> Place:
        place = Place(
            operator=self.operator,
            site=form.protocol.site,
            code=name[:30],
            name=name,
            use=form.cleaned_data["new_places"],
        )
        try:
            return sources.save_place(place, form.cleaned_data["sources"], by=self.user)
        except ValidationError as error:
            raise ValidationError([f"{name}: {each}" for each in error.messages]) from error


class RemoveFile(RecordFormPage[MeterFile, ConfirmForm]):
    model = MeterFile
    form_class = ConfirmForm
    title = submit_label = _("Remove the file")
    lead = _("The readings taken from it are removed too.")
    done_message = _("The file was removed.")

    def check_open(self) -> None:
        services.require_draft(self.record.protocol)

    def perform(self, form: ConfirmForm) -> Protocol:
        services.remove_meter_file(self.record, by=self.user)
        return self.record.protocol
