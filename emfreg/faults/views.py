from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, ListPage, RecordFormPage
from emfreg.faults import forms, queries, services
from emfreg.faults.course import Course
from emfreg.faults.models import Fault, Step
from emfreg.faults.tables import FaultFilter, FaultTable


class FaultList(ListPage):
    title = _("Faults")
    lead = _("A fault that raises exposure must be reported and removed at once (§ 5(3)(c)).")
    empty = _("No fault has been reported. If one occurs, the form takes a minute.")
    table_class = FaultTable
    filterset_class = FaultFilter

    def get_queryset(self) -> QuerySet[Fault]:
        return queries.reported_faults()

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Report a fault"), "faults:report", primary=True)]


class FaultDetail(DetailPage[Fault]):
    model = Fault
    fields = ["source", "found_at", "description", "entered_at", "entered_by"]

    def get_queryset(self) -> QuerySet[Fault]:
        return queries.reported_faults()

    @cached_property
    def course(self) -> Course:
        return queries.course_of(self.record)

    def get_status(self) -> display.Status:
        return self.course.status

    def get_rows(self) -> list[display.Row]:
        rows = super().get_rows()
        rows.append((gettext("Raises exposure"), display.plain(self.course.raises_exposure)))
        rows += display.rows(self.record.source.site, ["authority"])
        if self.course.is_withdrawn:
            rows.append((gettext("Withdrawn because"), self.record.correction.correction_reason))
        return rows

    def get_actions(self) -> list[Action]:
        if self.course.is_withdrawn or self.course.removal:
            return []
        return [Action.to(gettext("Withdraw the report"), "faults:withdraw", self.record.pk)]


class Report(AddPage[forms.FaultForm]):
    form_class = forms.FaultForm
    template_name = "faults/report.html"
    title = submit_label = _("Report a fault")
    done_message = _("The fault is recorded.")
    above = (_("Faults"), "faults:list")

    def perform(self, form: forms.FaultForm) -> Fault:
        due_on = form.cleaned_data["due_on"]
        return services.report_fault(form.instance, form.measure(), due_on, by=self.user)


class UpgradeAdd(AddPage[forms.UpgradeForm]):
    form_class = forms.UpgradeForm
    title = _("The fault raises exposure")
    lead = _(
        "The state authority is told at once. Levels are provisional from when the fault was found."
    )

    def perform(self, form: forms.UpgradeForm) -> Step:
        return services.upgrade_fault(form.instance, by=self.user)


class SendReport(RecordFormPage[Fault, ConfirmForm]):
    model = Fault
    form_class = ConfirmForm
    title = submit_label = _("Send the notice")
    lead = _(
        "This fault was found before your records in emfreg began, so no notice went out by itself."
    )

    def perform(self, form: ConfirmForm) -> Fault:
        services.send_report(self.record, by=self.user)
        return self.record


class OutsideReportAdd(AddPage[forms.OutsideReportForm]):
    form_class = forms.OutsideReportForm
    title = _("Told by phone or on paper")
    lead = _("Record that the state authority was told outside emfreg. The earliest report counts.")

    def perform(self, form: forms.OutsideReportForm) -> Step:
        return services.record_outside_report(form.instance, by=self.user)


class MeasureAdd(AddPage[forms.MeasureForm]):
    form_class = forms.MeasureForm
    title = _("Interim measure")
    lead = _(
        "Until the fault is removed, stop the source, reduce its power, or protect people as "
        "agreed with the state authority (§ 5(3)(c))."
    )

    def check_open(self) -> None:
        services.require_open(self.get_parent())

    def perform(self, form: forms.MeasureForm) -> Step:
        return services.take_measure(form.instance, by=self.user)


class RemovalDateAdd(AddPage[forms.RemovalDateForm]):
    form_class = forms.RemovalDateForm
    title = _("Removal date")
    lead = _("If the fault raises exposure, the state authority is told this date (§ 5(3)(c)).")

    def check_open(self) -> None:
        services.require_open(self.get_parent())

    def perform(self, form: forms.RemovalDateForm) -> Step:
        return services.set_removal_date(form.instance, by=self.user)


class RemovalAdd(AddPage[forms.RemovalForm]):
    form_class = forms.RemovalForm
    title = _("Record the removal")
    lead = _(
        "This records a repair of the source, after which a shielding check and a test are owed."
    )

    def check_open(self) -> None:
        services.require_open(self.get_parent())

    def perform(self, form: forms.RemovalForm) -> Step:
        state, power_w = form.cleaned_data["running"], form.cleaned_data["power_w"]
        return services.remove_fault(form.instance, state, power_w, by=self.user)


class Withdraw(RecordFormPage[Fault, forms.WithdrawalForm]):
    model = Fault
    form_class = forms.WithdrawalForm
    title = submit_label = _("Withdraw the report")
    lead = _(
        "For a report made by mistake. It stays visible, and an authority that was told learns why."
    )
    done_message = _("The report was withdrawn.")

    def check_open(self) -> None:
        services.require_open(self.record)

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "fault": self.record}

    def perform(self, form: forms.WithdrawalForm) -> Fault:
        services.withdraw_fault(self.record, **form.cleaned_data, by=self.user)
        return self.record
