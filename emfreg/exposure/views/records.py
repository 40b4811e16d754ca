"""Pages that issue a worker's documents."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import ConfirmForm
from emfreg.core.views import RecordFormPage
from emfreg.documents.models import Document
from emfreg.exposure.forms import PeriodForm
from emfreg.exposure.services import records
from emfreg.workers.models import Worker


class StayLogIssue(RecordFormPage[Worker, PeriodForm]):
    model = Worker
    form_class = PeriodForm
    title = _("Issue a stay log")
    lead = _("A numbered PDF of the worker's stays and cycles in a period (§ 6).")
    submit_label = _("Issue")
    done_message = _("The document was issued.")

    def get_initial(self) -> dict[str, Any]:
        today = timezone.localdate()
        this_year = {"first_day": today.replace(month=1, day=1), "last_day": today}
        return this_year | super().get_initial()

    def perform(self, form: PeriodForm) -> Document:
        return records.issue_stay_log(self.record, **form.cleaned_data, by=self.user)


class LifetimeRecordIssue(RecordFormPage[Worker, ConfirmForm]):
    model = Worker
    form_class = ConfirmForm
    title = _("Issue the lifetime record")
    lead = _(
        "One numbered PDF with totals by year and each cycle over a limit. Every stay is in a "
        "table embedded in the file. Give it to a worker who leaves."
    )
    submit_label = _("Issue")
    done_message = _("The document was issued.")

    def perform(self, form: ConfirmForm) -> Document:
        return records.issue_lifetime_record(self.record, by=self.user)
