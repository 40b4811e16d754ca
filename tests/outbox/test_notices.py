from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from emfreg.accounts import services as accounts
from emfreg.accounts.queries import actor_for
from emfreg.core.access import Role
from emfreg.ledger import services as ledger
from emfreg.outbox import queries
from tests.outbox.builders import deliver, notify
from tests.pdfs import pdf_text
from tests.world import at, make_organisation


def unread(user):
    return queries.unread_count(actor_for(user))


def test_each_user_has_their_own_unread_marks(world, client_of):
    first, _second = (notify(world.operator, world.source) for _ in range(2))
    client = client_of(world.staff)

    page = client.get(first.get_absolute_url()).text

    assert "Unread: </span>1</span>" in page
    assert (unread(world.staff), unread(world.admin)) == (1, 2)
    client.post(reverse("outbox:read_all"))
    assert (unread(world.staff), unread(world.admin)) == (0, 2)


def test_the_inbox_holds_only_what_was_sent_to_the_organisation(world, client_of):
    for recipient in (world.operator, world.institute, world.authority):
        notify(recipient, world.source, f"For {recipient.code}")

    for user, subject in [(world.staff, "For acme"), (world.institute_reviewer, "For institute")]:
        rows = client_of(user).get(reverse("outbox:inbox") + "?show=unread").context["table"].data
        assert [notice.subject for notice in rows] == [subject]


@pytest.mark.parametrize("route", ["outbox:notice", "outbox:letter"])
def test_reviewers_cannot_open_an_internal_notice(world, client_of, route):
    url = reverse(route, args=[notify(world.operator, world.source).pk])

    assert client_of(world.institute_reviewer).get(url).status_code == 404


def test_a_body_keeps_its_notices_but_not_the_records_of_a_site_it_lost(world, client_of):
    client = client_of(world.institute_reviewer)
    notice = notify(world.institute, world.source)
    world.site.institute = make_organisation("successor", is_institute=True)
    ledger.change(world.site, by=None)

    page = client.get(notice.get_absolute_url()).text

    assert ("Skúška bude" in page, "Not delivered" in page) == (True, False)
    assert world.source.get_absolute_url() not in page


def test_a_notice_reaches_a_body_when_its_first_reviewer_joins(world):
    notice = notify(world.institute, world.source)
    assert notice.first_delivery is None

    for name in ("first", "second"):
        user = accounts.create_user(f"{name}@example.org", name, None)
        accounts.add_member(user, world.institute, Role.INSTITUTE, by=None)

    assert [delivery.channel for delivery in notice.deliveries.all()] == ["inbox"]
    assert unread(user) == 1


def test_delivery_by_post_is_recorded_and_can_be_cancelled(world, client_of):
    notice = notify(world.institute, world.source, deadline=at("2024-03-04 00:00"))
    client = client_of(world.staff)

    client.post(
        reverse("outbox:deliver", args=[notice.pk]),
        {"channel": "post", "delivered_at": "1. 3. 2024 10:00"},
    )
    assert notice.status.label == "Delivered"

    client.post(reverse("ledger:cancel", args=[notice.first_delivery.key]), {"reason": "Returned"})
    assert notice.status.label == "Not delivered"


@pytest.mark.parametrize("channel", ["inbox", "email"])
def test_automatic_deliveries_cannot_be_forged_or_cancelled(world, client_of, channel):
    notice = notify(world.institute, world.source)
    client = client_of(world.admin)

    forged = {"channel": channel, "delivered_at": "1. 3. 2024 10:00"}
    client.post(reverse("outbox:deliver", args=[notice.pk]), forged)
    with pytest.raises(ValidationError):
        deliver(notice, timezone.now(), channel, by=world.admin)
    assert notice.first_delivery is None

    cancel = reverse("ledger:cancel", args=[deliver(notice, timezone.now(), channel).key])
    assert client.post(cancel, {"reason": "Too late"}).status_code == 404
    assert cancel not in client.get(notice.get_absolute_url()).text


def test_the_letter_is_in_the_language_of_the_recipient(world, client_of):
    body = make_organisation("ruvz", is_institute=True, language="sk", address="Ružinovská 8")
    url = reverse("outbox:letter", args=[notify(body, world.source).pk])

    letter = pdf_text(client_of(world.staff).get(url).getvalue())

    for words in ("Acme", "Ružinovská 8", "Oznámenie o skúške", "Skúška bude o 9:00.", "Dátum"):
        assert words in letter


def test_undelivered_notices_near_their_deadline(world):
    def due_in(days):
        return notify(world.institute, world.source, deadline=timezone.now() + timedelta(days))

    _long_past, missed, near, delivered, _far = map(due_in, (-30, -1, 1, 1, 5))
    deliver(delivered, timezone.now())
    notify(world.institute, world.source)

    assert list(queries.undelivered_near_deadline()) == [missed, near]


@pytest.mark.parametrize("route", ["outbox:inbox", "outbox:sent"])
def test_lists_take_the_same_queries_however_long(world, client_of, route):
    def queries_after(count):
        for recipient in [world.operator, world.institute] * count:
            notify(recipient, world.source)
        with CaptureQueriesContext(connection) as captured:
            client.get(reverse(route))
        return len(captured)

    client = client_of(world.staff)
    assert queries_after(1) == queries_after(5)
    assert client.get(reverse(route) + "?export=csv").getvalue().count(b"\n") == 7
