from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import READERS
from emfreg.core.forms import ReasonForm
from emfreg.core.layout import Action
from emfreg.core.models import Fact, Record, Tracked
from emfreg.core.views import Page, RecordFormPage
from emfreg.core.views.base import trail_to, visible_or_404
from emfreg.core.views.detail import record_opened
from emfreg.ledger import history, services


class CancelFact(RecordFormPage[Fact, ReasonForm]):
    form_class = ReasonForm
    lead = _("The entry stops counting, but stays in the history with your reason.")
    submit_label = _("Cancel entry")
    done_message = _("The entry was cancelled.")

    @cached_property
    def record(self) -> Fact:
        fact = visible_or_404(self.kwargs["key"], Fact)
        if not fact.is_cancellable_by(self.actor):
            raise Http404
        return fact

    def get_title(self) -> str:
        return gettext("Cancel entry: %(entry)s") % {"entry": self.record}

    def check_open(self) -> None:
        services.require_standing(self.record)

    def perform(self, form: ReasonForm) -> Tracked:
        services.cancel(self.record, form.cleaned_data["reason"], by=self.user)
        return self.record


class History(Page):
    roles = READERS
    template_name = "ledger/history.html"
    title = _("History")
    lead = _("Every change, with who made it and when. Nobody can edit this list.")
    per_page = 50

    def get_record(self) -> Tracked:
        record = visible_or_404(self.kwargs["key"], Record)
        record_opened.send(type(record), actor=self.actor, record=record)
        return record

    @cached_property
    def record(self) -> Tracked:
        return self.get_record()

    def get_trail(self) -> Sequence[Action]:
        return trail_to(self.record)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        pages = Paginator(history.entries_of(self.record), self.per_page)
        page = pages.get_page(self.request.GET.get("page"))
        events = history.describe(page, self.record)
        return super().get_context_data(record=self.record, page=page, events=events, **kwargs)
