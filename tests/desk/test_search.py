import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.approvals.builders import approved_rules
from tests.documents.builders import attach
from tests.exceedances.builders import accident, public_exceedance
from tests.exposure.builders import record_stay
from tests.faults.builders import report_fault
from tests.oversight.builders import ask
from tests.sources.builders import add_task, record_change
from tests.surveys.builders import issue_protocol, make_draft, schedule
from tests.world import at, make_organisation


@pytest.fixture
def find(client_of):
    def names_by_kind(user, typed, **more):
        groups = client_of(user).get("/search/", {"q": typed, **more}).context["groups"]
        return {group.kind.code: [hit.name for hit in group.hits] for group in groups}

    return names_by_kind


@pytest.mark.parametrize("typed", ["kovac", "KOVÁČ", "lubo kov", "Kova\u0301c\u030c", "007"])
def test_case_accents_and_order_do_not_matter(world, find, typed):
    assert find(world.staff, world.worker and typed) == {"workers": ["Kováč Ľubomír (007)"]}


@pytest.mark.parametrize("typed", ["", " ", ".*", "(", "[a", "\\", "%", "„", "İ", "x" * 5000])
def test_odd_words_find_nothing(world, find, typed):
    assert find(world.staff, world.worker and typed) == {}


def test_a_stay_is_found_by_its_note(world, find):
    record_stay(world.worker, world.place, note="Zaseknutá fólia")
    assert list(find(world.staff, "folia")) == ["stays"]


def test_every_hit_leads_to_a_page_that_opens(world, client_of):
    issue_protocol(world.place, "60 V/m")
    for add in (schedule, approved_rules, add_task, attach):
        add(world.source)
    record_change(world.source, at("2024-01-02 08:00"))
    report_fault(world.source, at("2024-02-01 08:00"))
    for add in (accident, public_exceedance, ask):
        add(world)
    for user in (world.staff, world.institute_reviewer):
        client = client_of(user)
        groups = {
            group.kind.code: group
            for typed in "eo"
            for group in client.get("/search/", {"q": typed}).context["groups"]
        }
        assert len(groups) >= 17
        for code, group in groups.items():
            assert client.get(group.hits[0].url).status_code == 200, code


def test_others_find_only_what_they_may_see(world, find):
    elsewhere = make_organisation("elsewhere", is_institute=True)
    hidden = world.make_source("X1", site=world.make_site("Annex", institute=elsewhere))
    attach(hidden, name="zebra annex.txt")
    attach(make_draft(world.source, conclusion="Zebra"), name="zebra draft.txt")
    attach(world.source, name="zebra.txt")
    assert len(find(world.staff, "zebra")["files"]) == 3
    assert find(world.institute_reviewer, "zebra") == {"files": ["zebra.txt"]}
    assert find(world.institute_reviewer, "X1") == {}
    assert find(world.outsider, "zebra") == find(world.foreign_reviewer, "zebra") == {}


def test_more_hits_take_no_more_queries(world, find, client_of, django_assert_num_queries):
    client = client_of(world.authority_reviewer)
    world.make_place("P0")
    with CaptureQueriesContext(connection) as few:
        client.get("/search/?q=seat")
    count = len(few)
    for number in range(1, 9):
        world.make_place(f"P{number}")
    with django_assert_num_queries(count):
        assert "kind=places" in client.get("/search/?q=seat").text
    assert len(find(world.staff, "seat", kind="places")["places"]) == 9
