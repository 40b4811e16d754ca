from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.core import navigation
from emfreg.core.access import actor_of
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.models import Record
from emfreg.documents.panels import attachments
from emfreg.outbox import queries
from emfreg.outbox.models import Notice
from emfreg.outbox.tables import DeliveryTable, MailTable, NoticeTable


def notices(request: HttpRequest, record: Record) -> Panel | None:
    """Apps register this for the records that the supervising bodies are told about."""
    sent = queries.notices_about(record).exclude(recipient=record.operator)
    if not sent:
        return None
    return Panel(gettext("Notices"), anchor="notices", table=NoticeTable(sent, orderable=False))


@panel(Notice, order=20)
def deliveries(request: HttpRequest, notice: Notice) -> Panel | None:
    if notice.is_internal:
        return None
    return Panel(
        gettext("Delivery"),
        anchor="delivery",
        help=gettext(
            "A notice is delivered when it reaches the inbox of a body with a reviewer here, "
            "when a mail server accepts it, or when you record another way. The earliest counts."
        ),
        table=DeliveryTable(list(notice.deliveries.all()), orderable=False),
        empty=gettext("Not delivered yet. Print the letter, deliver it, and record when you did."),
        actions=[Action.to(gettext("Record a delivery"), "outbox:deliver", notice.pk)],
    )


@panel(Notice, order=30)
def mail(request: HttpRequest, notice: Notice) -> Panel:
    return Panel(
        gettext("E-mail"),
        anchor="mail",
        table=MailTable(notice.mails.order_by("pk"), orderable=False),
        empty=gettext("No e-mail was sent, as the recipient had no address."),
    )


@panel(Notice, order=80)
def proof_of_posting(request: HttpRequest, notice: Notice) -> Panel | None:
    return None if notice.is_internal else attachments(request, notice)


def _unread_count(request: HttpRequest) -> int:
    actor = actor_of(request)
    return queries.unread_count(actor) if actor else 0


navigation.COUNTERS["outbox:inbox"] = _unread_count
