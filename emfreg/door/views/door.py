"""The pages for a worker's phone."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.access import OFFICERS, WORKERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import Page, RecordFormPage
from emfreg.door import queries, services
from emfreg.door.forms.check_ins import CheckInForm, WorkerChoiceForm
from emfreg.door.models import CheckIn
from emfreg.exposure.queries import Window, place_levels
from emfreg.sources.models import Place
from emfreg.surveys.labels import act, permitted_time
from emfreg.workers.models import Worker
from emfreg.workers.queries import entry_conditions


class Door(RecordFormPage[Place, CheckInForm]):
    """Where the sign's QR code leads. An officer sees it as the worker in `?worker=` would."""

    roles = OFFICERS | WORKERS
    model = Place
    form_class = CheckInForm
    template_name = "door/place.html"
    done_message = ""

    @cached_property
    def choice(self) -> WorkerChoiceForm | None:
        if not self.actor.is_officer:
            return None
        return WorkerChoiceForm(self.request.GET, operator=self.operator)

    @cached_property
    def worker(self) -> Worker | None:
        if self.choice and self.request.GET.get("worker"):
            return self.choice.cleaned_data["worker"] if self.choice.is_valid() else None
        return Worker.objects.filter(pk=self.actor.worker_id or 0).first()

    def get_title(self) -> str:
        return str(self.record)

    def get_trail(self) -> Sequence[Action]:
        return super().get_trail() if self.actor.is_officer else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        place = self.record
        admission = self.worker and queries.admission_of(self.worker, place)
        levels = admission.levels if admission else place_levels([place])[place.pk]
        return super().get_context_data(
            admission=admission,
            levels=levels,
            permitted_time=permitted_time(None if levels.provisional else levels.permitted_hours),
            act=act("1993"),
            **kwargs,
        )

    def perform(self, form: CheckInForm) -> str:
        if self.worker is None:
            raise Http404
        reason = form.cleaned_data["exceptional_reason"]
        services.check_in(self.worker, self.record, reason, by=self.user)
        return self.request.get_full_path()


class CheckOut(RecordFormPage[CheckIn, ConfirmForm]):
    """It names the check-in, so that a page left open cannot end a later one."""

    roles = OFFICERS | WORKERS
    model = CheckIn
    form_class = ConfirmForm
    done_message = ""

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """Reached when signing in interrupted the tap: back to the button."""
        query = {"worker": self.record.worker_id} if self.actor.is_officer else None
        return HttpResponseRedirect(reverse("door:place", args=[self.record.place_id], query=query))

    def perform(self, form: ConfirmForm) -> str:
        return self.announce(services.check_out(self.record, by=self.user))

    def announce(self, entry: CheckIn) -> str:
        if entry.stay:
            done = gettext("Checked out. A stay of %(length)s is recorded.")
            messages.success(self.request, done % {"length": text.hours(entry.stay.hours)})
        elif entry.closed_at:
            messages.success(self.request, gettext("Checked out."))
        else:
            waiting = gettext("Checked out. The supervisor will settle the time of this stay.")
            messages.warning(self.request, f"{entry.trouble_text} {waiting}")
        return reverse("door:me" if entry.worker_id == self.actor.worker_id else "door:board")


class LeftEarlier(CheckOut):
    def perform(self, form: ConfirmForm) -> str:
        return self.announce(services.report_left_earlier(self.record, by=self.user))


class Me(Page):
    roles = WORKERS
    template_name = "door/me.html"
    lead = _("To check in, scan the sign at the door or choose the place here.")

    @cached_property
    def worker(self) -> Worker:
        return get_object_or_404(Worker, pk=self.actor.worker_id)

    def get_title(self) -> str:
        return f"{self.worker.first_name} {self.worker.last_name}"

    def get_actions(self) -> list[Action]:
        return [Action(gettext("My stays and doses"), self.worker.get_absolute_url())]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        worker, today = self.worker, timezone.localdate()
        check_ins = list(queries.open_check_ins().filter(worker=worker))
        inside = [each.place for each in check_ins if each.is_inside]
        places = dict.fromkeys([*inside, *queries.places_of(worker)])
        found = queries.admissions([(worker, place) for place in places])
        if found:
            balance = found[0].balance
        else:
            balance = queries.balances([worker.pk], Window(today, today), check_ins)[worker.pk][0]
        return super().get_context_data(
            admission=next((each for each in found if each.inside_here), None),
            others=[each for each in found if not each.inside_here],
            balance=balance,
            unsettled=[each for each in check_ins if each.is_unsettled],
            unread_rules=entry_conditions([worker.pk]).unread_rules(worker.pk, today),
            act=act("1993"),
            **kwargs,
        )
