from datetime import date

from django.urls import reverse
from django.utils import timezone

from emfreg.approvals.models import OpinionRequest
from emfreg.approvals.services import request_opinion
from emfreg.compliance.commissioning import missing
from emfreg.sources.queries import first_run
from tests.compliance.builders import found, only, put_in_order
from tests.sources.builders import submit_form
from tests.surveys.builders import issue_protocol


def new_source(world):
    source = world.make_source("NEW", in_use_since=None)
    return source, world.make_place("P2", [source], hours_per_shift=1)


def start(client, source, **typed):
    return submit_form(client, reverse("compliance:commission", args=[source.pk]), **typed)


def test_the_checklist_says_what_is_missing(world, client_of):
    source, place = new_source(world)
    papers = ["Design documents", "Minister's approval"]
    approvals = ["Operating rules", "Binding opinion"]
    assert missing(source, timezone.now()) == [*papers, "Test by measurement", *approvals]
    issue_protocol(place)
    assert missing(source, timezone.now()) == [
        *papers,
        *approvals,
        "Warning signs",
        "Regimes of marked places",
    ]
    page = client_of(world.staff).get(source.get_absolute_url()).text
    assert reverse("sources:sign_add", args=[place.pk]) in page
    assert reverse("compliance:commission", args=[source.pk]) in page


def test_a_source_in_order_starts_with_no_finding(world, client_of):
    source, place = new_source(world)
    put_in_order(
        source, place, measured_at=timezone.now().replace(second=0, microsecond=0), reason="other"
    )
    client = client_of(world.staff)
    assert start(client, source).status_code == 302
    assert found() == []
    assert 'id="commissioning"' not in client.get(source.get_absolute_url()).text


def test_starting_now_with_things_missing_needs_confirmation(world, client_of):
    source, _place = new_source(world)
    client = client_of(world.staff)
    assert list(start(client, source).context["form"].errors) == ["despite_missing"]
    assert first_run(source) is None
    assert start(client, source, despite_missing="on").status_code == 302
    assert only("no_operating_rules").record == source


def test_a_past_start_is_always_recordable_but_only_once(world, client_of):
    source, _place = new_source(world)
    client = client_of(world.staff)
    assert start(client, source, since="4. 3. 2024 6:00").status_code == 302
    assert only("test_owed").since == date(2024, 3, 4)
    assert "already been put into operation" in start(client, source, since="5. 3. 2024 6:00").text


def test_what_a_body_has_yet_to_decide_is_not_asked_for_twice(world, client_of):
    submission = request_opinion(OpinionRequest(), [world.source], None, by=None)
    client, ask = client_of(world.staff), reverse("approvals:opinion_add")
    assert "Binding opinion" in missing(world.source, timezone.now())
    assert "Open the submission" in client.get(world.source.get_absolute_url()).text
    assert submission.get_absolute_url() in client.get(f"{ask}?sources={world.source.pk}").text


def test_a_form_opened_from_the_checklist_leads_back_to_it(world, client_of):
    client, ask = client_of(world.staff), reverse("approvals:opinion_add")
    assert 'href="/sources/7/">Back' in client.get(f"{ask}?next=/sources/7/").text
    assert 'href="/submissions/">Back' in client.get(f"{ask}?next=//elsewhere.example/").text
