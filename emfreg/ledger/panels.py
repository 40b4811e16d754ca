from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.core.layout import Action, Panel, panel
from emfreg.core.models import Record, Tracked
from emfreg.ledger import history

RECENT = 5


@panel(Record, order=90)
def record_history(request: HttpRequest, record: Record) -> Panel:
    return recent_history(record, reverse("ledger:history", args=[record.key]))


def recent_history(record: Tracked, url_of_all: str) -> Panel:
    events = history.describe(history.entries_of(record)[:RECENT], record)
    return Panel(
        gettext("History"),
        anchor="history",
        template="ledger/events.html",
        context={"events": events, "record": record, "is_brief": True},
        actions=[Action(gettext("Whole history"), url_of_all)] if events else [],
        side=True,
    )
