"""The calendar as iCalendar. It ends up on phones and in clouds, so it names no worker."""

import uuid
from datetime import UTC, timedelta

from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext
from icalendar import Calendar, Event

from emfreg.core import text
from emfreg.core.access import Actor
from emfreg.desk import agenda
from emfreg.ledger.models import Entry

BACK, AHEAD = timedelta(days=90), timedelta(days=366)
#: A test has no recorded end.
TEST_LENGTH = timedelta(hours=1)


def write(actor: Actor) -> bytes:
    today = timezone.localdate()
    tests = agenda.tests_between(today - BACK, today + AHEAD)
    due = agenda.without_names(agenda.due_by(today + AHEAD), gettext("Deadlines of workers"))
    entries = Entry.objects.filter(record_key__in=[test.key for test in tests]).order_by()
    versions = dict(entries.values_list("record_key").annotate(Count("pk")))
    calendar = Calendar()
    calendar.add("prodid", "-//emfreg//calendar//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _line(f"emfreg: {actor.organisation}"))
    calendar.add("x-published-ttl", "PT1H")
    for item in [*tests, *due]:
        calendar.add_component(_event(item, actor, versions.get(item.key, 1)))
    written: bytes = calendar.to_ical()
    return written


def _event(item: agenda.Item, actor: Actor, version: int) -> Event:
    parts = [item.operator.name if actor.is_reviewer else "", item.title, item.subject]
    event = Event()
    event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, text.full_url(f"/{item.key}"))))
    event.add("dtstamp", timezone.now())
    event.add("summary", _line(" – ".join(filter(None, parts))))
    event.add("url", text.full_url(item.url))
    event.add("description", text.full_url(item.url))
    if test := item.test:
        start = test.starts_at.astimezone(UTC)
        event.add("dtstart", start)
        event.add("dtend", start + TEST_LENGTH)
        event.add("location", _line(test.site.address or test.site.name))
        # A calendar takes a move or a cancellation only with a higher number.
        event.add("sequence", version - 1)
        event.add("status", "CANCELLED" if item.is_cancelled else "CONFIRMED")
    else:
        event.add("dtstart", item.day)
        event.add("dtend", item.day + timedelta(days=1))
        event.add("transp", "TRANSPARENT")
    return event


def _line(typed: str) -> str:
    return " ".join(typed.split())
