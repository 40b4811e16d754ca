from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.core.layout import Panel
from emfreg.core.models import Record
from emfreg.outbox import queries
from emfreg.outbox.tables import NoticeTable


def notices(request: HttpRequest, record: Record) -> Panel | None:
    """Apps register this for the records that the supervising bodies are told about."""
    sent = queries.notices_about(record).exclude(recipient=record.operator)
    if not sent:
        return None
    return Panel(gettext("Notices"), anchor="notices", table=NoticeTable(sent, orderable=False))
