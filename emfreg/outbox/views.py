from functools import cached_property
from typing import Any

from django.db.models import QuerySet, prefetch_related_objects
from django.http import FileResponse, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display
from emfreg.core.access import OFFICERS, READERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.models import Record, Tracked
from emfreg.core.scoping import operator_scope
from emfreg.core.views import AddPage, DetailPage, FormPage, ListPage
from emfreg.core.views.base import trail_to, visible_or_404
from emfreg.core.views.detail import record_opened
from emfreg.documents.responses import printable
from emfreg.outbox import queries, services
from emfreg.outbox.forms import DeliveryForm
from emfreg.outbox.models import Notice
from emfreg.outbox.tables import InboxFilter, InboxTable, NoticeTable, SentFilter


class Inbox(ListPage):
    title = _("Inbox")
    empty = _("Nothing has arrived. Decisions, questions and reminders will appear here.")
    template_name = "outbox/inbox.html"
    table_class = InboxTable
    filterset_class = InboxFilter

    def get_queryset(self) -> QuerySet[Notice]:
        return queries.inbox(self.actor)

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Sent notices"), "outbox:sent")]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(has_unread=queries.unread_count(self.actor), **kwargs)


class ReadAll(FormPage[ConfirmForm]):
    roles = READERS
    form_class = ConfirmForm
    title = submit_label = _("Mark all as read")
    done_message = ""
    above = (_("Inbox"), "outbox:inbox")

    def perform(self, form: ConfirmForm) -> str:
        services.mark_read(queries.unread(self.actor).only("operator"), self.user)
        return reverse("outbox:inbox")


class Sent(ListPage):
    roles = OFFICERS
    title = _("Sent notices")
    lead = _("What the supervising bodies were told, and whether it reached them.")
    empty = _("Notices are written for you when you announce a test or report a fault.")
    table_class = NoticeTable
    filterset_class = SentFilter
    above = (_("Inbox"), "outbox:inbox")

    def get_queryset(self) -> QuerySet[Notice]:
        sent = Notice.objects.exclude(recipient=self.actor.organisation)
        return sent.select_related("recipient").prefetch_related("deliveries")


class NoticeDetail(DetailPage[Notice]):
    model = Notice
    template_name = "outbox/notice.html"
    fields = ["recipient", "entered_at", "deadline"]

    @cached_property
    def record(self) -> Notice:
        received = queries.inbox(self.actor).filter(pk=self.kwargs["pk"]).first()
        notice = received or visible_or_404(f"outbox.notice:{self.kwargs['pk']}", Notice)
        with operator_scope(notice.operator_id):
            prefetch_related_objects([notice], "deliveries__entered_by")
        return notice

    @cached_property
    def topic(self) -> Tracked | None:
        topic = self.record.parent
        return topic if isinstance(topic, Record) and topic.is_visible() else None

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not getattr(self.record, "is_read", True):
            services.mark_read([self.record], self.user)
        return super().get(request, *args, **kwargs)

    def get_status(self) -> display.Status | None:
        return None if self.record.is_internal else self.record.status

    def get_trail(self) -> list[Action]:
        if self.record.recipient_id == self.actor.organisation.pk:
            return [Action.to(gettext("Inbox"), "outbox:inbox")]
        return trail_to(self.topic)

    def get_actions(self) -> list[Action]:
        actions = []
        if self.topic:
            actions.append(Action(gettext("Open the record"), self.topic.get_absolute_url(), True))
        if not self.record.is_internal:
            actions.append(Action.to(gettext("Letter to print"), "outbox:letter", self.record.pk))
        return actions


class Letter(NoticeDetail):
    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> FileResponse:  # type: ignore[override]
        notice = self.record
        record_opened.send(Notice, actor=self.actor, record=notice)
        with translation.override(notice.language):
            context = {"notice": notice, "operator": notice.operator}
            return printable("outbox/letter.html", context, f"{gettext('letter')}-{notice.pk}.pdf")


class Deliver(AddPage[DeliveryForm]):
    form_class = DeliveryForm
    title = _("Record a delivery")

    def perform(self, form: DeliveryForm) -> Tracked:
        return services.record_delivery(form.instance, by=self.user)
