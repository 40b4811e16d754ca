from datetime import date
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_htmx.http import HttpResponseClientRedirect

from emfreg.compliance import reports
from emfreg.compliance.forms import FilingForm, ReportForm, RiskReportForm
from emfreg.compliance.models import ReportRequest, RiskWorkFiling
from emfreg.compliance.tables import FilingTable
from emfreg.core.access import OFFICERS, READERS
from emfreg.core.layout import Action, Panel
from emfreg.core.views import AddPage, FormPage, ListPage, Page
from emfreg.core.views.editing import FormT
from emfreg.documents.models import Document
from emfreg.documents.queries import visible_documents
from emfreg.documents.tables import DocumentTable


def issued_reports() -> QuerySet[Document]:
    kinds = [Document.Kind.REPORT, Document.Kind.RISK_REPORT]
    return visible_documents().filter(kind__in=kinds).select_related("pdf", "successor")


def year_to_report() -> int:
    """The report is prepared in December and handed in during January."""
    today = timezone.localdate()
    return today.year if today.month == 12 else today.year - 1


class ReportList(ListPage):
    title = _("Reports")
    lead = _("A compliance report shows, clause by clause, what was true in a period.")
    empty = _("Issue the first report. It is a numbered PDF that you can hand to an inspector.")
    table_class = DocumentTable
    template_name = "compliance/reports.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        unfinished = ReportRequest.objects.filter(document=None) if self.actor.is_officer else ()
        return super().get_context_data(unfinished=unfinished, **kwargs)

    def get_queryset(self) -> QuerySet[Document]:
        return issued_reports()

    def get_actions(self) -> list[Action]:
        operator = self.actor.organisation
        if not self.actor.is_officer:
            return []
        actions = [
            Action.to(gettext("Issue a compliance report"), "compliance:report", primary=True),
            Action.to(gettext("Exposure over time"), "compliance:trend", operator.pk),
        ]
        if operator.follows_current_law:
            actions.append(Action.to(gettext("Report on risk work"), "compliance:risk_work"))
        return actions


class ReportIssue(FormPage[ReportForm]):
    form_class = ReportForm
    title = _("Issue a compliance report")
    lead = _("It judges the period by the records as they are now, corrections included.")
    submit_label = _("Issue")
    done_message = ""
    above = (_("Reports"), "compliance:reports")

    def get_initial(self) -> dict[str, Any]:
        today = timezone.localdate()
        year = today.year - 1 if today.month <= 3 else today.year
        if self.operator.records_from.year == today.year:
            year = today.year
        period = {"first_day": date(year, 1, 1), "last_day": min(date(year, 12, 31), today)}
        return period | super().get_initial()

    def perform(self, form: ReportForm) -> str:
        asked = reports.request_report(self.operator, **form.cleaned_data, by=self.user)
        return asked.get_absolute_url()


class ReportProgress(Page):
    roles = OFFICERS
    template_name = "compliance/report_progress.html"
    title = _("Compliance report")
    above = (_("Reports"), "compliance:reports")

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        asked = get_object_or_404(ReportRequest, pk=kwargs["pk"])
        if asked.document is None:
            return super().get(request, asked=asked)
        messages.success(request, gettext("The document was issued."))
        url = asked.document.get_absolute_url()
        return HttpResponseClientRedirect(url) if "HX-Request" in request.headers else redirect(url)


class RiskWork(Page):
    roles = READERS
    template_name = "core/detail.html"
    title = _("Report on risk work")
    lead = _(
        "An employer with work in category 3 or 4 reports on it as at 31 December, by 15 January "
        "(act 355/2007 § 30(1)(l)). emfreg drafts the part on fields, and you hand it in."
    )
    above = (_("Reports"), "compliance:reports")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        drafts = issued_reports().filter(kind=Document.Kind.RISK_REPORT)
        panels = [
            Panel(
                gettext("Drafted reports"),
                table=DocumentTable(drafts, orderable=False),
                empty=gettext("Nothing here yet."),
                actions=[
                    Action.to(gettext("Prepare the report"), "compliance:risk_report", primary=True)
                ],
            ),
            Panel(
                gettext("Reports handed in"),
                table=FilingTable(RiskWorkFiling.objects.all(), orderable=False),
                empty=gettext("Record the day when you handed it in, and the reminder ends."),
                actions=[Action.to(gettext("Record handing in"), "compliance:risk_filing")],
            ),
        ]
        return super().get_context_data(main_panels=panels, **kwargs)


class UnderRiskWork(FormPage[FormT]):
    def get_initial(self) -> dict[str, Any]:
        return {"year": year_to_report()} | super().get_initial()

    above = (_("Report on risk work"), "compliance:risk_work")


class RiskReportIssue(UnderRiskWork[RiskReportForm]):
    form_class = RiskReportForm
    title = _("Prepare the report")
    submit_label = _("Issue")
    done_message = _("The document was issued.")

    def prepare(self, form: RiskReportForm) -> None:
        self.draft = reports.risk_work_report(self.operator, form.cleaned_data["year"])

    def perform(self, form: RiskReportForm) -> Document:
        return self.draft.issue(by=self.user)


class FilingAdd(UnderRiskWork[FilingForm], AddPage[FilingForm]):
    form_class = FilingForm
    title = _("Record handing in")

    def perform(self, form: FilingForm) -> RiskWorkFiling:
        return reports.record_filing(form.instance, by=self.user)
