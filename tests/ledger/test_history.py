import copy

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from emfreg.accounts.queries import actor_for
from emfreg.core.scoping import use_scope
from emfreg.ledger import history
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action
from emfreg.sources.models import SourceChange
from emfreg.sources.queries import scope_of
from emfreg.surveys.models import Protocol
from emfreg.surveys.models.surveys import Reason
from tests.documents.builders import attach
from tests.outbox.builders import notify
from tests.world import at, make_organisation


def events(record, user):
    with use_scope(scope_of(actor_for(user))):
        return history.describe(history.entries_of(record), record)


def edit(record, by=None, action=Action.CHANGED, **values):
    for name, value in values.items():
        setattr(record, name, value)
    return ledger.change(record, by=by, action=action)


def add_repair(source):
    change = SourceChange(
        source=source, kind="repair", happened_at=at("2024-03-01 08:00"), description="Coil"
    )
    return ledger.add(change, by=None)


def test_a_change_says_who_changed_what_from_what_to_what(world):
    site = world.make_site("Annex")
    edit(world.source, world.staff, site=site, frequency_hz=13.56e6, medical_use=True)

    latest, first = events(world.source, world.admin)

    assert (latest.who, latest.action, first.action) == ("Staff", "changed", "entered")
    assert {(change.before, change.after) for change in latest.changes} == {
        ("Main works", "Annex"),
        ("27.12 MHz", "13.56 MHz"),
        ("no", "yes"),
    }


def test_changed_links_are_named(world):
    ledger.change(world.place, by=None, sources=[world.make_source("W2")])

    [change] = events(world.place, world.staff)[0].changes

    assert ("W1" in change.before, "W2" in change.after) == (True, True)


def test_a_correction_shows_on_the_parent_and_on_every_version(world):
    repair = add_repair(world.source)
    edited = copy.copy(repair)
    edited.description = "Capacitor"
    corrected = ledger.correct(repair, edited, "Wrong part", by=world.staff)

    for record in (world.source, repair, corrected):
        correction, original, *_ = events(record, world.staff)
        assert (correction.reason, original.action) == ("Wrong part", "entered")
        assert correction.changes == [("Description", "Coil", "Capacitor")]


def test_a_deleted_child_shows_what_it_was(world):
    ledger.delete(world.make_source("W9"), by=world.staff)

    deletion = events(world.site, world.staff)[0]

    assert deletion.action == "deleted"
    assert ("W9", "—") in [(change.before, change.after) for change in deletion.changes]


def test_reviewers_see_no_internal_notice(world, client_of):
    internal = notify(world.operator, world.source, "Between us")
    notify(world.institute, world.source, "Official")
    reviewer = client_of(world.institute_reviewer)

    assert "Between us" in [event.name for event in events(world.source, world.staff)]
    page = reviewer.get(world.source.get_absolute_url()).text
    assert ("Official" in page, "Between us" in page) == (True, False)
    assert reviewer.get(reverse("ledger:history", args=[internal.key])).status_code == 404


def test_reviewers_see_nothing_of_a_site_that_they_do_not_supervise(world):
    other = make_organisation("other-body", is_institute=True)
    secret_site = world.make_site("Secret site", institute=other)
    edit(world.make_source("LEFT"), site=secret_site)
    arrived = edit(world.make_source("CAME", site=secret_site), site=world.site)

    assert "LEFT" not in str(events(world.site, world.institute_reviewer))
    assert events(arrived, world.institute_reviewer)[0].changes == [
        ("Site", "(not available)", "Main works")
    ]


def test_reviewers_see_no_draft_even_after_it_is_issued(world):
    draft = Protocol(
        operator=world.operator,
        site=world.site,
        assessor="Ing. Malá",
        reason=Reason.values[0],
        measured_at=at("2024-03-01 08:00"),
    )
    ledger.add(draft, by=None)
    assert events(draft, world.institute_reviewer) == []
    ledger.cancel(attach(draft, name="rough.txt"), "Not final", by=None)
    edit(draft, conclusion="Rough words")
    edit(draft, action=Action.ISSUED, conclusion="Final", issued_at=at("2024-03-02 08:00"))

    [issue] = events(draft, world.institute_reviewer)

    assert (issue.action, issue.changes) == ("issued", [])
    assert "Rough words" in str(events(draft, world.staff))


def test_the_panel_is_short_and_links_to_everything(world, client_of):
    for number in range(8):
        edit(world.source, maker=f"Maker {number}")
    client = client_of(world.staff)
    url = reverse("ledger:history", args=[world.source.key])

    page = client.get(world.source.get_absolute_url()).text

    assert (url in page, "Maker 7" in page, "Maker 0" in page) == (True, True, False)
    assert "Maker 0" in client.get(url).text


@pytest.mark.parametrize("role", ["staff", "institute_reviewer"])
def test_queries_do_not_grow_with_the_history(world, role):
    def queries_after(rounds):
        for _ in range(rounds):
            edit(world.source, world.staff, site=world.make_site("Annex"))
            ledger.cancel(add_repair(world.source), "Mistake", by=None)
        with CaptureQueriesContext(connection) as queries:
            events(world.source, user)
        return len(queries)

    user = getattr(world, role)
    assert queries_after(1) == queries_after(6)


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL scans any small table")
@pytest.mark.parametrize("role", ["staff", "institute_reviewer"])
def test_no_table_is_scanned(world, role):
    with use_scope(scope_of(actor_for(getattr(world, role)))):
        plan = history.entries_of(world.source)[:5].explain()

    assert "SCAN" not in plan
