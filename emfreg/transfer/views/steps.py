"""The forms that move an import on."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import ADMINS
from emfreg.core.forms import ConfirmForm, ReasonForm
from emfreg.core.views import RecordFormPage
from emfreg.core.views.editing import FormT
from emfreg.transfer import services
from emfreg.transfer.forms import AdjustForm, ImportForm
from emfreg.transfer.models import Import


class Step(RecordFormPage[Import, FormT]):
    model = Import
    done_message = ""


class Adjust(Step[AdjustForm]):
    form_class = AdjustForm
    title = _("Columns and questions")
    lead = _("Correct what was guessed wrongly. The file is then checked again.")
    submit_label = _("Check again")

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "job": self.record.job}

    def perform(self, form: AdjustForm) -> Import:
        services.adjust(self.record, form.mapping, form.answers, by=self.user)
        return self.record


class Confirm(Step[ImportForm]):
    form_class = ImportForm
    title = submit_label = _("Import the rows")

    def perform(self, form: ImportForm) -> Import:
        services.confirm(self.record, **form.cleaned_data, by=self.user)
        return self.record


class Resume(Step[ConfirmForm]):
    form_class = ConfirmForm
    title = submit_label = _("Try again")
    lead = _("The work goes on from where it stopped. Nothing is done twice.")

    def perform(self, form: ConfirmForm) -> Import:
        services.resume(self.record, by=self.user)
        return self.record


class Cancel(Step[ReasonForm]):
    form_class = ReasonForm
    title = submit_label = _("Cancel the import")
    lead = _(
        "What it brought stops counting, but stays in the history. "
        "Records that someone has corrected or used since are left as they are."
    )

    def perform(self, form: ReasonForm) -> Import:
        services.request_cancellation(self.record, form.cleaned_data["reason"], by=self.user)
        return self.record


class Discard(Step[ConfirmForm]):
    form_class = ConfirmForm
    title = submit_label = _("Discard")
    lead = _("The file is erased. Nothing was imported from it.")

    def perform(self, form: ConfirmForm) -> str:
        services.discard(self.record, by=self.user)
        return reverse("transfer:imports")


class Erase(Step[ConfirmForm]):
    roles = ADMINS
    form_class = ConfirmForm
    title = submit_label = _("Erase the file")
    lead = _("The original file and its rejected rows go for good. The imported records stay.")

    def perform(self, form: ConfirmForm) -> Import:
        services.erase_file(self.record, by=self.user)
        return self.record
