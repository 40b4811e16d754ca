from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import OFFICERS
from emfreg.core.forms import ReasonForm
from emfreg.core.layout import Action, Panel
from emfreg.core.views import FormPage, ListPage
from emfreg.core.views.editing import FormT
from emfreg.transfer import queries, services
from emfreg.transfer.forms import SettleForm
from emfreg.transfer.models import DoorEvent, Import
from emfreg.transfer.tables import EventFilter, EventTable, NearbyEventTable
from emfreg.transfer.views.imports import to_imports


class Review(ListPage):
    roles = OFFICERS
    title = _("Punches to review")
    lead = _("These did not pair into a stay, so they count in no dose until you settle them.")
    empty = _("No punch waits for review.")
    table_class = EventTable
    filterset_class = EventFilter

    def get_queryset(self) -> QuerySet[DoorEvent]:
        return queries.waiting_events().select_related("worker", "place").order_by("moment", "pk")

    def get_trail(self) -> list[Action]:
        return [to_imports()]

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Import a door log"), "transfer:upload", Import.Kind.DOOR_LOG)]


class EventPage(FormPage[FormT]):
    template_name = "transfer/event.html"

    @cached_property
    def event(self) -> DoorEvent:
        return get_object_or_404(DoorEvent, pk=self.kwargs["pk"])

    def get_trail(self) -> list[Action]:
        return [to_imports(), Action.to(gettext("Punches to review"), "transfer:review")]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        table = NearbyEventTable(queries.events_around(self.event), orderable=False)
        nearby = Panel(gettext("The worker's punches within a day of it"), table=table)
        return super().get_context_data(event=self.event, nearby=nearby, **kwargs)


class Settle(EventPage[SettleForm]):
    form_class = SettleForm
    title = _("Give the missing time")
    done_message = _("The stay was recorded.")

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "event": self.event}

    def perform(self, form: SettleForm) -> str:
        services.settle_event(self.event, *form.span, by=self.user)
        return reverse("transfer:review")


class Dismiss(EventPage[ReasonForm]):
    form_class = ReasonForm
    title = submit_label = _("Dismiss the punch")
    lead = _("No stay is recorded. Your reason is kept in the worker's history.")

    def perform(self, form: ReasonForm) -> str:
        services.dismiss_event(self.event, form.cleaned_data["reason"], by=self.user)
        return reverse("transfer:review")
