from collections.abc import Sequence
from typing import Any, ClassVar

from django.dispatch import Signal
from django.http import HttpRequest, HttpResponse
from django.utils.text import capfirst
from django_stubs_ext import StrOrPromise

from emfreg.core import display
from emfreg.core.access import READERS
from emfreg.core.layout import Action, panels_for
from emfreg.core.views.base import Page, RecordMixin, TrackedT, trail_to

#: Sent with `actor` and `record` when someone opens a record's page or one of its files.
record_opened = Signal()


class DetailPage(RecordMixin[TrackedT], Page):
    """A record's page: its state, its `fields`, and the panels that apps registered for it."""

    roles = READERS
    template_name = "core/detail.html"
    fields: ClassVar[Sequence[str]] = ()

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        record_opened.send(type(self.record), actor=self.actor, record=self.record)
        return super().get(request, *args, **kwargs)

    def get_title(self) -> StrOrPromise:
        return str(self.record)

    def get_kind(self) -> StrOrPromise:
        return str(capfirst(self.record._meta.verbose_name))

    def get_status(self) -> display.Status | None:
        return getattr(self.record, "status", None)

    def get_trail(self) -> Sequence[Action]:
        return super().get_trail() or trail_to(self.record.parent)

    def get_rows(self) -> list[display.Row]:
        return display.rows(self.record, self.fields)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        panels = panels_for(self.request, self.record)
        return super().get_context_data(
            record=self.record,
            main_panels=[each for each in panels if not each.side],
            side_panels=[each for each in panels if each.side],
            **kwargs,
        )
