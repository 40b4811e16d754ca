import re
from datetime import date

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.test import Client
from icalendar import Calendar

from emfreg.accounts import services as accounts
from emfreg.accounts.models import Organisation
from emfreg.core.access import Role
from emfreg.surveys.services import cancel_test, move_test
from tests.browser import PHONE
from tests.surveys.builders import schedule
from tests.workers.builders import record_fitness
from tests.world import at

pytestmark = pytest.mark.usefixtures("monday")


def shown(client, **query):
    days = client.get("/calendar/", query).context["days"]
    return [(str(day), item.title) for day, items in days for item in items]


def new_link(client):
    page = client.post("/calendar/link/", follow=True)
    return re.search(r"/calendar/feed/[\w-]+\.ics", page.text)[0]


def events(link):
    return Calendar.from_ical(Client().get(link).content).walk("vevent")


def test_tests_and_deadlines_fall_on_their_slovak_day(world, client_of):
    schedule(world.source, starts_at=at("2026-03-20 00:30"))
    record_fitness(world.worker, valid_until=date(2026, 5, 12))
    assert ("2026-03-20", "Test by measurement") in shown(client_of(world.staff))
    for user in (world.staff, world.authority_reviewer):
        assert shown(client_of(user), month="2026-05") == [("2026-05-12", "Fitness runs out")]
    assert shown(client_of(world.outsider)) == shown(client_of(world.foreign_reviewer)) == []


@pytest.mark.parametrize("month", ["1900-01", "2199-12", "9999-12", "2026-13", "soon"])
def test_any_month_opens(world, client_of, month):
    record_fitness(world.worker, valid_until=date(2026, 5, 12))
    page = client_of(world.staff).get("/calendar/", {"month": month, "operator": "x"})
    assert page.status_code == 200


def test_a_test_keeps_its_uid_when_moved_and_cancelled(world, client_of):
    link = new_link(client_of(world.institute_reviewer))
    assert world.authority_reviewer  # So that both bodies have their notice.
    test = schedule(world.source, starts_at=at("2026-03-20 09:00"))
    (first,) = events(link)
    move_test(test, at("2026-03-30 09:00"), "Meter away", by=None)
    (moved,) = events(link)
    cancel_test(test, "Sold", by=None)
    (cancelled,) = events(link)
    assert first["summary"] == "Acme – Test by measurement – Main works: W1"
    assert first["uid"] == moved["uid"] == cancelled["uid"]
    assert [(each["sequence"], each["status"]) for each in (first, moved, cancelled)] == [
        (0, "CONFIRMED"),
        (1, "CONFIRMED"),
        (2, "CANCELLED"),
    ]
    assert moved["dtstart"].to_ical() == b"20260330T070000Z"


def test_the_feed_says_nothing_about_a_person(world, client_of):
    for worker in (world.worker, world.make_worker("008")):
        record_fitness(worker, valid_until=date(2026, 5, 12))
    (event,) = events(new_link(client_of(world.staff)))
    assert (event["summary"], event.start) == ("Deadlines of workers – 2×", date(2026, 5, 12))
    assert event["url"] == event["description"] == "http://127.0.0.1:8000/calendar/?month=2026-05"


def test_a_link_is_shown_once_and_ends_when_renewed_or_switched_off(world, client_of):
    client = client_of(world.staff)
    old, new = new_link(client), new_link(client)
    assert new not in client.get("/calendar/link/").text
    assert [Client().get(link).status_code for link in (old, new)] == [404, 200]
    client.post("/calendar/link/", {"end": ""})
    assert Client().get(new).status_code == 404


def test_a_link_dies_with_access(world, client_of):
    link = new_link(client_of(world.staff))
    accounts.end_access(world.staff, world.operator, by=world.admin)
    accounts.add_member(world.staff, world.operator, Role.STAFF, by=world.admin)
    assert Client().get(link).status_code == 404


def test_a_link_waits_for_a_required_second_factor(world, client_of):
    link = new_link(client_of(world.staff))
    Organisation.objects.update(requires_second_factor=True)
    assert Client().get(link).status_code == 404


@pytest.mark.browser
def test_the_month_is_a_grid_on_a_desktop_and_a_list_on_a_phone(world, browse):
    schedule(world.source, starts_at=at("2026-03-20 09:00"))
    page = browse(world.staff)
    page.goto("/calendar/")
    assert page.locator(".day:visible").count() == 42
    assert Axe().run(page).violations_count == 0
    page.set_viewport_size(PHONE)
    assert page.locator(".day:visible").count() == page.locator(".day:has(.event)").count() > 0
