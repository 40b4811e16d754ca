from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.outbox import queries
from emfreg.outbox.models import Delivery, Mail, Notice


class NoticeTable(Table):
    subject = Column(linkify=True)
    recipient = Column()
    entered_at = Column()
    status = StatusColumn()


class ReadColumn(StatusColumn):
    def render(self, value: Any) -> str:
        return str(self._status(value))

    def value(self, value: Any) -> str:
        return str(self._status(value).label)

    @staticmethod
    def _status(is_read: bool) -> Status:
        if is_read:
            return Status(pgettext("notice", "Read"), "idle")
        return Status(pgettext("notice", "Unread"), "warn")


class InboxTable(Table):
    is_read = ReadColumn()
    subject = Column(linkify=True)
    entered_at = Column(verbose_name=_("Date"))

    class Meta(Table.Meta):
        row_attrs = {"class": lambda record: "" if record.is_read else "fw-semibold"}


class InboxFilter(FilterSet):
    search_fields = ["subject", "operator__name"]

    show = django_filters.ChoiceFilter(
        label=_("Show"), method="only", choices=[("unread", _("Only unread"))]
    )

    def only(self, notices: QuerySet[Any], name: str, value: str) -> QuerySet[Any]:
        return notices.filter(is_read=False)


class SentFilter(FilterSet):
    search_fields = ["subject", "recipient__name"]

    show = django_filters.ChoiceFilter(
        label=_("Show"),
        method="only",
        choices=[("undelivered", _("Only undelivered"))],
    )

    def only(self, notices: QuerySet[Notice], name: str, value: str) -> QuerySet[Notice]:
        return notices.filter(pk__in=queries.undelivered().values("pk"))


class CancelManualColumn(CancelColumn):
    def render(self, record: Any, table: Any) -> str:
        return "" if record.channel in Delivery.AUTOMATIC else super().render(record, table)


class DeliveryTable(Table):
    channel = Column(verbose_name=_("How it was delivered"), accessor="get_channel_display")
    delivered_at = Column(verbose_name=_("Delivered on"))
    note = Column(verbose_name=_("Note"))
    entered_by = Column(verbose_name=_("Entered by"), default=_("automatically"))
    cancel = CancelManualColumn()


class MailTable(Table):
    address = Column()
    status = StatusColumn()
    attempts = Column()
    last_error = Column()

    def render_last_error(self, record: Mail) -> str:
        retry = gettext("Next attempt: %(time)s") % {"time": text.moment(record.next_attempt_at)}
        return f"{record.last_error[:300]} · {retry}"
