from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.views.invitations import hand_over
from emfreg.core.access import EVERYONE
from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage, RecordFormPage
from emfreg.workers import services
from emfreg.workers.forms import InvitationForm, WorkerForm
from emfreg.workers.models import Worker
from emfreg.workers.tables import WorkerFilter, WorkerTable


class WorkerList(ListPage):
    title = _("Workers")
    lead = _(
        "Only those who are fit, instructed and know the rules may enter a controlled place (§ 6)."
    )
    empty = _("Add the people who work near the sources, or import them from a spreadsheet.")
    template_name = "workers/list.html"
    table_class = WorkerTable
    filterset_class = WorkerFilter

    def get_queryset(self) -> QuerySet[Worker]:
        return Worker.objects.all()

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Add a worker"), "workers:add", primary=True)]

    def related_pages(self) -> list[Action]:
        return [
            Action.to(gettext("Record fitness"), "workers:fitness_add"),
            Action.to(gettext("Record instruction"), "workers:instruction_add"),
            Action.to(gettext("Record acquaintance"), "workers:acquaintance_add"),
            Action.to(gettext("Work cycles"), "workers:cycles"),
            Action.to(gettext("Risk assessments"), "workers:risks"),
        ]


class WorkerDetail(DetailPage[Worker]):
    roles = EVERYONE
    model = Worker
    fields = ["personal_number", "job", "crew", "work_category", "started_on", "ended_on"]

    def get_status(self) -> Status | None:
        return Status(gettext("Work ended"), "idle") if self.record.has_left else None

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "workers:edit", self.record.pk)]


class WorkerAdd(AddPage[WorkerForm]):
    form_class = WorkerForm
    title = _("Add a worker")
    above = (_("Workers"), "workers:list")

    def perform(self, form: WorkerForm) -> Worker:
        return services.save_worker(form.instance, by=self.user)


class WorkerEdit(EditPage[Worker, WorkerForm]):
    model = Worker
    form_class = WorkerForm
    title = _("Edit the worker")
    lead = _("Entering the end of exposed work also ends the worker's access to emfreg.")

    def perform(self, form: WorkerForm) -> Worker:
        return services.save_worker(form.instance, by=self.user)


class WorkerInvite(RecordFormPage[Worker, InvitationForm]):
    model = Worker
    form_class = InvitationForm
    title = _("Invite the worker")
    lead = _("With an account, the worker checks in at the door and sees their own record.")
    submit_label = _("Invite")
    done_message = ""

    def perform(self, form: InvitationForm) -> str:
        sent = services.invite_worker(self.record, form.cleaned_data["email"], by=self.user)
        return hand_over(self.request, sent, back=self.record.get_absolute_url())
