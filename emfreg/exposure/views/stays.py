import html
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.forms import model_to_dict
from django.urls import reverse
from django.utils.html import strip_tags
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display
from emfreg.core.access import EVERYONE, READERS
from emfreg.core.layout import Action
from emfreg.core.views import DetailPage, FormPage, RecordFormPage
from emfreg.exposure import labels, own_levels, queries, services
from emfreg.exposure.cautions import cautions
from emfreg.exposure.forms import CorrectionForm, StayEntryForm
from emfreg.exposure.models import Stay
from emfreg.exposure.views.listing import just_saved
from emfreg.ledger.services import require_standing
from emfreg.surveys.labels import act


class StayAdd(FormPage[StayEntryForm]):
    form_class = StayEntryForm
    template_name = "exposure/entry.html"
    title = _("Record a stay")
    lead = _("For one worker, or for a crew that was in the same place at the same time (§ 6).")
    done_message = ""
    above = (_("Stays"), "exposure:stays")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(saved=just_saved(self.request), **kwargs)

    def perform(self, form: StayEntryForm) -> str:
        data = form.cleaned_data
        stays = services.record_stays(form.stays(), data["switched_off"], by=self.user)
        saved = {"saved": "-".join(str(stay.pk) for stay in stays)}
        if "another" not in self.request.POST:
            return reverse("exposure:stays", query=saved)
        kept = {"place": data["place"].pk, "day": self.request.POST["day"]}
        return reverse("exposure:stay_add", query=saved | kept)


class StayDetail(DetailPage[Stay]):
    roles = EVERYONE
    model = Stay
    template_name = "exposure/stay.html"
    fields = [
        *("worker", "place", "start", "end", "exceptional_reason", "switched_off", "note"),
        *("origin", "batch", "entered_at", "entered_by"),
    ]
    above = (_("Stays"), "exposure:stays")

    def get_queryset(self) -> QuerySet[Stay]:
        return Stay.versions.select_related("worker", "place", "batch", "entered_by")

    @cached_property
    def versions(self) -> list[Stay]:
        return queries.versions_of(self.record)

    @cached_property
    def stands(self) -> bool:
        return self.record.stands

    def get_status(self) -> display.Status | None:
        if self.stands:
            return None
        if self.versions[-1].is_cancellation:
            return display.Status(pgettext("stay", "Cancelled"), "idle")
        return display.Status(pgettext("stay", "Corrected"), "idle")

    def get_rows(self) -> list[display.Row]:
        rows = super().get_rows()
        if self.actor.has(READERS):
            return rows
        # A worker may not open the pages of places and sources.
        return [(label, html.unescape(strip_tags(str(value)))) for label, value in rows]

    def get_actions(self) -> list[Action]:
        if not self.stands:
            return []
        return [
            Action.to(gettext("Correct"), "exposure:stay_correct", self.record.pk),
            Action.to(gettext("Cancel entry"), "ledger:cancel", self.record.key),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        if self.stands:
            (review,) = queries.reviews([self.record])
            parts = [
                (part, [labels.component(each) for each in part.components])
                for part in review.dose.parts
            ]
            kwargs |= {"review": review, "parts": parts, "cautions": list(cautions(review))}
        return super().get_context_data(act=act("1993"), **kwargs)


class StayCorrect(RecordFormPage[Stay, CorrectionForm]):
    model = Stay
    form_class = CorrectionForm
    template_name = "exposure/correction.html"
    title = _("Correct the stay")
    lead = _("The old entry stops counting, but stays visible with your reason.")
    done_message = _("The stay was corrected.")

    def get_queryset(self) -> QuerySet[Stay]:
        # Also one that someone has just corrected: the service then says so.
        return Stay.versions.all()

    def check_open(self) -> None:
        require_standing(self.record)

    def get_form_kwargs(self) -> dict[str, Any]:
        levels = own_levels.components(self.record.own_levels)
        return {
            **super().get_form_kwargs(),
            "initial": model_to_dict(self.record),
            "levels": levels,
        }

    def perform(self, form: CorrectionForm) -> Stay:
        data = form.cleaned_data
        corrected = Stay(worker=data["worker"], origin=self.record.origin, **form.details())
        return services.correct_stay(
            self.record, corrected, data["switched_off"], data["reason"], by=self.user
        )
