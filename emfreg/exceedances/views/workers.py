from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display, text
from emfreg.core.access import EVERYONE
from emfreg.core.layout import Action, Panel
from emfreg.core.views import AddPage, DetailPage, ListPage, RecordFormPage
from emfreg.exceedances import panels, queries, services
from emfreg.exceedances.course import Course
from emfreg.exceedances.forms import PlanForm, ReportForm
from emfreg.exceedances.models import Exceedance, Plan, PublicExceedance
from emfreg.exceedances.tables import ExceedanceFilter, ExceedanceTable
from emfreg.exposure import labels
from emfreg.exposure.engine.visits import touching
from emfreg.rules.decree.totals import Verdict


class ExceedanceList(ListPage):
    title = _("Exceedances")
    lead = _(
        "Work cycles above the limits. Each is reported to both bodies and made good by shifts "
        "without exposure (§ 4(3))."
    )
    empty = _("No worker has passed the limits. A stay that does so opens an exceedance by itself.")
    template_name = "exceedances/list.html"
    table_class = ExceedanceTable
    filterset_class = ExceedanceFilter

    def get_queryset(self) -> QuerySet[Exceedance]:
        return Exceedance.objects.select_related("worker")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Exceedances for the public"), "exceedances:public_list")]

    def open_for_the_public(self) -> list[PublicExceedance]:
        courses = queries.public_courses(PublicExceedance.objects.all())
        return [course.exceedance for course in courses if course.is_open]


class ExceedanceDetail(DetailPage[Exceedance]):
    roles = EVERYONE
    model = Exceedance
    template_name = "exceedances/exceedance.html"
    fields = ["worker"]

    @cached_property
    def course(self) -> Course:
        return queries.course_of(self.record)

    def get_title(self) -> str:
        return f"{self.record.worker}, {self.record.days}"

    def get_status(self) -> display.Status:
        return self.course.status

    def get_rows(self) -> list[display.Row]:
        course, totals = self.course, self.course.totals
        unassessed = bool(totals and totals.unassessed_hours)
        return [
            *super().get_rows(),
            (gettext("Work cycle"), self.record.days),
            (gettext("Shifts in the cycle"), self.record.shifts),
            (gettext("Verdict"), labels.VERDICTS[Verdict(course.assessment.verdict)]),
            (gettext("Share of the limit"), labels.share(course.share, unassessed=unassessed)),
            (gettext("Shifts without exposure needed"), course.shifts_needed),
            (pgettext("exceedance", "Occurred"), text.moment(self.record.occurred_at)),
        ]

    def course_panels(self) -> list[Panel]:
        return panels.of_course(self.course)


class ReportExceedance(AddPage[ReportForm]):
    form_class = ReportForm
    template_name = "exceedances/form.html"
    title = _("Report the exceedance")
    lead = _("The hygiene institute and the state authority must both be told (§ 4(3)).")
    submit_label = _("Report the exceedance")
    done_message = _("The report was recorded.")
    keeps_draft = True

    @cached_property
    def course(self) -> Course:
        return queries.course_of(self.get_parent())

    def check_open(self) -> None:
        services.require_standing(self.course)

    def get_initial(self) -> dict[str, Any]:
        course, cycle = self.course, self.course.exceedance.cycle
        initial = {"bodies": [body.pk for body in course.bodies_not_told or course.bodies]}
        if earlier := course.exceedance.reports.last():
            return initial | {"cause": earlier.cause, "measures": earlier.measures}
        stays = course.exceedance.worker.stays.filter(touching(cycle.start, cycle.end))
        reasons = [
            " – ".join(filter(None, [str(stay.get_exceptional_reason_display()), stay.note]))
            for stay in stays.exclude(exceptional_reason="").order_by("start")
        ]
        return initial | {"cause": "\n".join(dict.fromkeys(reasons))}

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"bodies": self.course.bodies}

    def perform(self, form: ReportForm) -> Exceedance:
        bodies, scan = list(form.cleaned_data["bodies"]), form.cleaned_data["scan"]
        return services.report_exceedance(form.instance, bodies, scan, by=self.user).exceedance


class ProposePlan(RecordFormPage[Exceedance, PlanForm]):
    model = Exceedance
    form_class = PlanForm
    template_name = "exceedances/form.html"
    title = _("Propose a plan")
    lead = _(
        "These are the fewest shifts without exposure that make it good (§ 4(3)). "
        "Change the dates to suit the worker's roster."
    )
    submit_label = _("Submit to the state authority")
    done_message = _("The plan was submitted.")

    @cached_property
    def course(self) -> Course:
        return queries.course_of(self.record)

    def check_open(self) -> None:
        services.require_standing(self.course)

    def get_initial(self) -> dict[str, Any]:
        shifts, ends_on = queries.propose(self.course)
        return {
            "days": [each.day for each in shifts if not each.is_night],
            "nights": [each.day for each in shifts if each.is_night],
            "ends_on": ends_on,
        }

    def perform(self, form: PlanForm) -> Exceedance:
        data = form.cleaned_data
        plan = Plan(exceedance=self.record, ends_on=data["ends_on"], note=data["note"])
        return services.submit_plan(plan, form.shifts, form.paper, by=self.user).exceedance
