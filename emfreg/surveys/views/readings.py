from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.core.forms import ConfirmForm
from emfreg.core.views import RecordFormPage
from emfreg.surveys import services
from emfreg.surveys.forms.typed import ChangeReadingForm, TypedReadingsForm
from emfreg.surveys.models import Protocol, Reading

_TYPING_HELP = _(
    "One row for each height; the largest counts. One value is both the RMS level and the "
    "maximum. Up to 3 MHz give both E and H. Rows with no level are left out."
)


def _add_typed(form: TypedReadingsForm, user: User) -> Protocol:
    for row in form.filled_rows():
        services.add_reading(row.reading(), form.cleaned_data["sources"], row.components, by=user)
    return form.protocol


class AddReadings(RecordFormPage[Protocol, TypedReadingsForm]):
    model = Protocol
    form_class = TypedReadingsForm
    template_name = "surveys/grid.html"
    title = _("Type readings")
    lead = _TYPING_HELP
    keeps_draft = True

    def check_open(self) -> None:
        services.require_draft(self.record)

    def get_form_kwargs(self) -> dict[str, Any]:
        place = self.request.GET.get("place", "")
        return super().get_form_kwargs() | {"protocol": self.record, "place": place}

    def perform(self, form: TypedReadingsForm) -> Protocol:
        return _add_typed(form, self.user)


class ChangeReading(RecordFormPage[Reading, ChangeReadingForm]):
    form_class = ChangeReadingForm
    template_name = "surveys/grid.html"
    title = _("Change the reading")
    lead = _TYPING_HELP

    def get_queryset(self) -> QuerySet[Reading]:
        return Reading.objects.filter(meter_file=None)

    def check_open(self) -> None:
        services.require_draft(self.record.protocol)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"reading": self.record}

    def perform(self, form: ChangeReadingForm) -> Protocol:
        services.remove_reading(self.record, by=self.user)
        return _add_typed(form, self.user)


class RemoveReading(RecordFormPage[Reading, ConfirmForm]):
    model = Reading
    form_class = ConfirmForm
    submit_label = _("Remove")
    done_message = _("The reading was removed.")

    def get_title(self) -> str:
        return gettext("Remove the reading at %(place)s") % {"place": self.record}

    def check_open(self) -> None:
        services.require_draft(self.record.protocol)

    def perform(self, form: ConfirmForm) -> Protocol:
        services.remove_reading(self.record, by=self.user)
        return self.record.protocol
