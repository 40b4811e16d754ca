"""The supervisor's side of the door."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import OFFICERS
from emfreg.core.layout import Action
from emfreg.core.views import DetailPage, Page, RecordFormPage
from emfreg.door import queries, services
from emfreg.door.forms.check_ins import SettleForm
from emfreg.door.models import CheckIn
from emfreg.sources.models import Place


class Board(Page):
    roles = OFFICERS
    template_name = "door/board.html"
    title = _("Inside now")
    lead = _("Who has checked in, and their time left under decree 123/1993. It refreshes itself.")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        inside = sorted(
            queries.inside_now(),
            key=lambda each: (not each.obstacles, each.hours_left or 0),
        )
        return super().get_context_data(
            inside=inside,
            unsettled=queries.forgotten_check_outs(),
            places=Place.objects.exclude(use=Place.Use.PUBLIC),
            **kwargs,
        )


class CheckInDetail(DetailPage[CheckIn]):
    model = CheckIn
    template_name = "door/check_in.html"
    fields = [
        *("worker", "place", "start", "exceptional_reason"),
        *("left_by", "trouble", "closed_at", "stay", "note"),
    ]

    def get_actions(self) -> list[Action]:
        entry = self.record
        if entry.closed_at:
            return []
        settle = Action.to(gettext("Settle"), "door:settle", entry.pk, primary=entry.is_unsettled)
        if entry.is_unsettled:
            return [settle]
        door = reverse("door:place", args=[entry.place_id], query={"worker": entry.worker_id})
        return [Action(gettext("Time left and check-out"), door, primary=True), settle]


class Settle(RecordFormPage[CheckIn, SettleForm]):
    model = CheckIn
    form_class = SettleForm
    template_name = "door/settle.html"
    title = _("Settle the check-in")
    lead = _("The stay log must hold the real times (§ 6), so emfreg never guesses an end.")
    done_message = _("The check-in is settled.")

    def check_open(self) -> None:
        services.require_open(self.record)

    def get_initial(self) -> dict[str, Any]:
        entry = self.record
        was_tapped_on_leaving = entry.trouble == CheckIn.Trouble.OVERLAP
        return {"start": entry.start, "end": entry.left_by if was_tapped_on_leaving else None}

    def perform(self, form: SettleForm) -> str:
        data = form.cleaned_data
        if data["outcome"] == form.STAY:
            services.settle(self.record, data["start"], data["end"], data["note"], by=self.user)
        else:
            services.settle_without_stay(self.record, data["note"], by=self.user)
        return reverse("door:board")
