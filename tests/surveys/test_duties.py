from django.urls import reverse

from emfreg.sources import services as sources
from emfreg.sources.models import SourceChange, SourceState
from emfreg.surveys import queries, services
from tests.surveys.builders import correct_protocol, issue_protocol
from tests.world import at

START = at("2020-01-01 00:00")


def repair(source, when):
    change = SourceChange(source=source, kind="repair", happened_at=at(when), description="Coil")
    return sources.record_change(change, by=None)


def periods(source):
    return queries.owed_periods([source.pk])[source.pk]


def owed(source, when):
    return queries.owed_tests([source.pk], at(when)).get(source.pk)


def failed_places(source, when):
    found = queries.failed_tests([source.pk], at(when))
    return [result.place.code for result in found.get(source.pk, [])]


def test_a_test_is_owed_from_first_operation_until_it_is_measured(world):
    assert periods(world.source) == [(START, None)]

    issue_protocol(
        world.place, measured_at="2021-05-05 10:00", valid_from=START, valid_from_reason="Same."
    )
    assert periods(world.source) == [(START, at("2021-05-05 10:00"))]
    assert owed(world.source, "2021-01-01 00:00").since == START
    assert owed(world.source, "2021-05-05 10:00") is None


def test_a_new_source_owes_its_first_test_with_no_period(world):
    source = world.make_source("N1", in_use_since=None)
    assert periods(source) == []
    assert owed(source, "2024-01-01 00:00") == queries.OwedTest(source, None)


def test_changes_are_answered_only_by_a_later_measurement(world):
    issue_protocol(world.place)
    first = repair(world.source, "2022-01-10 08:00")
    repair(world.source, "2022-02-10 08:00")
    answer = issue_protocol(world.place, measured_at="2022-02-10 08:00")
    repair(world.source, "2023-01-10 08:00")

    assert periods(world.source) == [
        (at("2022-01-10 08:00"), at("2022-02-10 08:00")),
        (at("2023-01-10 08:00"), None),
    ]
    assert owed(world.source, "2022-02-01 00:00").change == first
    assert owed(world.source, "2022-06-01 00:00") is None

    services.withdraw_protocol(answer, "Another machine.", by=None)
    assert periods(world.source) == [(at("2022-01-10 08:00"), None)]


def test_a_decommissioned_source_owes_nothing(world):
    gone = SourceState(source=world.source, state="decommissioned", since=at("2022-01-01 12:00"))
    sources.set_state(gone, by=None)
    assert owed(world.source, "2021-06-01 00:00")
    assert owed(world.source, "2022-06-01 00:00") is None


def test_a_failure_lasts_until_that_place_passes(world):
    issue_protocol(world.place, "60 V/m", measured_at="2021-01-01 10:00")
    issue_protocol(world.make_place("P2"), "5 V/m", measured_at="2022-01-01 10:00")
    issue_protocol(world.place, "5 V/m", measured_at="2023-01-01 10:00")

    assert failed_places(world.source, "2020-06-01 00:00") == []
    assert failed_places(world.source, "2022-06-01 00:00") == ["P1"]
    assert failed_places(world.source, "2023-06-01 00:00") == []


def test_a_correction_also_corrects_the_past(world):
    correct_protocol(issue_protocol(world.place, "60 V/m"), "6 V/m")
    assert failed_places(world.source, "2020-06-01 00:00") == []


def test_the_pages_of_source_and_place_show_the_state(world, client_of):
    client = client_of(world.staff)
    assert "A test is owed" in client.get(world.source.get_absolute_url()).text

    protocol = issue_protocol(world.place, "60 V/m")
    page = client.get(world.source.get_absolute_url()).text
    assert "The last test failed" in page
    assert reverse("surveys:protocol", args=[protocol.pk]) in page
    page = client.get(world.place.get_absolute_url()).text
    assert protocol.number in page
    assert "&lt;span" not in page


def test_queries_do_not_grow_with_sources(world, django_assert_max_num_queries):
    made = [world.make_source(f"S{number}") for number in range(5)]
    places = [world.make_place(f"P{source.code}", [source]) for source in made]
    for place in places:
        issue_protocol(place)
    ids, now = [source.pk for source in made], at("2024-01-01 00:00")

    with django_assert_max_num_queries(13):
        assert queries.owed_tests(ids, now) == {}
        assert len(queries.failed_tests(ids, now)) == 5
        assert len(queries.ProtocolLog(ids).latest(now)) == 5
        assert all(queries.readings_by_place(place.pk for place in places).values())
