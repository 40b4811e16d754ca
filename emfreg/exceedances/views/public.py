from functools import cached_property

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display, text
from emfreg.core.forms import ReasonForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage, RecordFormPage
from emfreg.exceedances import queries, services
from emfreg.exceedances.course import PublicCourse
from emfreg.exceedances.forms import DiscussionForm, PublicExceedanceForm, PublicMeasureForm
from emfreg.exceedances.models import PublicExceedance
from emfreg.exceedances.tables import PublicFilter, PublicTable
from emfreg.exposure.labels import OVER_CEILING
from emfreg.rules.clock import elapsed_hours
from emfreg.rules.decree.places import HOURS_PER_WEEK, public_share

LEAD = _(
    "The public has no allowance. A temporary exceedance is discussed with both bodies, "
    "so that measures can be taken (§ 4(4))."
)


class PublicList(ListPage):
    title = _("Exceedances for the public")
    lead = LEAD
    empty = _("Record one when an accident, a measurement or a repair exposes the public.")
    table_class = PublicTable
    filterset_class = PublicFilter
    above = (_("Exceedances"), "exceedances:list")

    def get_queryset(self) -> QuerySet[PublicExceedance]:
        return PublicExceedance.objects.select_related("place")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Record an exceedance"), "exceedances:public_add", primary=True)]


class PublicDetail(DetailPage[PublicExceedance]):
    model = PublicExceedance
    fields = ["place", "cause", "description", "start", "end", "withdrawal_reason", "frequency_hz"]

    @cached_property
    def course(self) -> PublicCourse:
        return queries.public_course_of(self.record)

    def get_title(self) -> str:
        return f"{self.record.place}, {text.day(self.record.start)}"

    def get_status(self) -> display.Status:
        return self.course.status

    def get_rows(self) -> list[display.Row]:
        rows, record, intensity = super().get_rows(), self.record, self.record.intensity
        if record.level:
            rows.append((gettext("Highest level"), text.level(record.level)))
        if intensity and intensity.over_ceiling:
            rows.append((gettext("Ceiling for the public"), OVER_CEILING))
        if intensity and not intensity.unassessed and record.end:
            hours = min(elapsed_hours(record.start, record.end), HOURS_PER_WEEK)
            label = gettext("Share of the weekly limit, for someone there throughout")
            rows.append((label, text.share(public_share(intensity, hours))))
        return rows

    def get_actions(self) -> list[Action]:
        if self.record.withdrawal_reason:
            return []
        return [
            Action.to(gettext("Edit"), "exceedances:public_edit", self.record.pk),
            Action.to(gettext("Withdraw"), "exceedances:public_withdraw", self.record.pk),
        ]


class PublicAdd(AddPage[PublicExceedanceForm]):
    form_class = PublicExceedanceForm
    title = _("Record an exceedance for the public")
    lead = LEAD
    submit_label = _("Save and tell both bodies")
    keeps_draft = True
    above = (_("Exceedances for the public"), "exceedances:public_list")

    def perform(self, form: PublicExceedanceForm) -> PublicExceedance:
        return services.save_public_exceedance(form.instance, by=self.user)


class PublicEdit(EditPage[PublicExceedance, PublicExceedanceForm]):
    model = PublicExceedance
    form_class = PublicExceedanceForm
    title = _("Edit the exceedance")
    submit_label = _("Save and tell both bodies")

    def check_open(self) -> None:
        services.require_standing_public(self.record)

    def perform(self, form: PublicExceedanceForm) -> PublicExceedance:
        if not form.has_changed():
            return self.record
        return services.save_public_exceedance(form.instance, by=self.user)


class PublicWithdraw(RecordFormPage[PublicExceedance, ReasonForm]):
    model = PublicExceedance
    form_class = ReasonForm
    title = submit_label = _("Withdraw the exceedance")
    lead = _("For an entry made by mistake. It stays visible, and both bodies are told.")

    def check_open(self) -> None:
        services.require_standing_public(self.record)

    def perform(self, form: ReasonForm) -> PublicExceedance:
        reason = form.cleaned_data["reason"]
        return services.withdraw_public_exceedance(self.record, reason, by=self.user)


class DiscussionAdd(AddPage[DiscussionForm]):
    form_class = DiscussionForm
    title = _("Record the discussion")

    def check_open(self) -> None:
        services.require_standing_public(self.get_parent())

    def perform(self, form: DiscussionForm) -> PublicExceedance:
        minutes = form.cleaned_data["minutes"]
        return services.record_discussion(form.instance, minutes, by=self.user).exceedance


class MeasureAdd(AddPage[PublicMeasureForm]):
    form_class = PublicMeasureForm
    title = _("Record a measure")

    def check_open(self) -> None:
        services.require_standing_public(self.get_parent())

    def perform(self, form: PublicMeasureForm) -> PublicExceedance:
        return services.record_measure(form.instance, by=self.user).exceedance
