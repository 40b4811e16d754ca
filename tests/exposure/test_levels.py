import math
from datetime import date

import pytest

from emfreg.exposure import queries
from emfreg.sources import services as sources
from emfreg.sources.place_classes import classes_of
from tests.exposure.builders import record_stay, totals_of
from tests.faults.builders import remove_fault, report_fault
from tests.sources.builders import record_change, set_state
from tests.surveys.builders import issue_protocol
from tests.world import at


def levels_at(place, when=None, **options):
    return queries.place_levels([place], when and at(when), **options)[place.pk]


def test_place_is_judged_under_both_sets(world, protocol):
    levels = levels_at(world.place)
    assert levels.intensity.dose_per_hour == pytest.approx(0.7)
    assert (levels.place_class, levels.result.conformity) == ("controlled", "fails")
    assert levels.permitted_hours == pytest.approx(85 / 60)
    assert levels.result.eu_share == pytest.approx((70 / 61) ** 2)
    assert levels.result.eu_verdict == "above_action_level"
    assert (levels.protocols, levels.provisional, levels.public_share) == ([protocol], False, None)


def test_reduced_power_scales_and_off_adds_nothing(world, protocol):
    set_state(world.source, "reduced", at("2024-01-01 00:00"), power_w=1000.0)
    set_state(world.source, "off", at("2024-02-01 00:00"))
    assert levels_at(world.place, "2024-01-15 00:00").intensity.dose_per_hour == pytest.approx(
        0.175
    )
    assert levels_at(world.place).permitted_hours == math.inf
    assert levels_at(world.place, full_power=True).place_class == "controlled"


def test_source_not_yet_in_operation_adds_nothing_to_one_that_runs(world, protocol):
    new = world.make_source("W2", in_use_since=None)
    sources.save_place(world.place, [world.source, new], by=None)
    record_stay(world.worker, world.place)
    (total,) = totals_of(world.worker)
    assert (total.share, total.verdict) == (pytest.approx(0.14), "within")
    assert levels_at(world.place, full_power=True).unmeasured == [new]


def place_without_sources(world):
    return world.make_place("P2", acting=[])


def place_of_a_source_without_state(world):
    place = world.make_place("P2", acting=[world.make_source("W2", in_use_since=None)])
    issue_protocol(place)
    return place


def place_of_a_source_in_use_only_later(world):
    place = world.make_place("P2", acting=[world.make_source("W2", in_use_since=date(2025, 1, 1))])
    issue_protocol(place)
    return place


def place_where_the_only_source_with_a_state_is_off(world):
    set_state(world.source, "off", at("2024-01-01 00:00"))
    return world.make_place("P2", [world.source, world.make_source("W2", in_use_since=None)])


def place_never_measured(world):
    return world.place


@pytest.mark.parametrize(
    "make_place",
    [
        place_without_sources,
        place_of_a_source_without_state,
        place_of_a_source_in_use_only_later,
        place_where_the_only_source_with_a_state_is_off,
        place_never_measured,
    ],
)
def test_missing_records_never_give_a_zero_dose(world, make_place):
    place = make_place(world)
    record_stay(world.worker, place, hours=2)
    (total,) = totals_of(world.worker)
    assert (total.verdict, total.unassessed_hours, total.share_text) == (
        "incomplete",
        2,
        "not known",
    )
    levels = levels_at(place, "2024-03-04 06:00")
    assert (levels.place_class, levels.permitted_hours, levels.result.eu_verdict) == (
        None,
        None,
        "",
    )


def test_stay_while_the_source_is_recorded_as_off_is_assessed(world):
    set_state(world.source, "off", at("2024-01-01 00:00"))
    record_stay(world.worker, world.place)
    assert [(total.share, total.verdict) for total in totals_of(world.worker)] == [(0, "within")]


def test_levels_are_provisional_from_a_fault_until_the_test_after_its_repair(world, protocol):
    record_stay(world.worker, world.place, "2024-03-05 06:00")
    fault = report_fault(world.source, at("2024-03-04 12:00"))
    assert totals_of(world.worker)[0].provisional
    remove_fault(fault, at("2024-03-06 12:00"))
    issue_protocol(world.place, "70 V/m", measured_at="2024-03-12 12:00")
    days = ["2024-03-04", "2024-03-05", "2024-03-07", "2024-03-13"]
    assert [levels_at(world.place, day).provisional for day in days] == [False, True, True, False]


def test_class_badge_says_when_it_is_provisional(world, protocol):
    record_change(world.source, at("2024-03-04 12:00"))
    assert classes_of([world.place])[world.place.pk].label == "Controlled (provisional)"


@pytest.mark.parametrize(
    ("fields", "share"),
    [
        ({"use": "public", "public_hours_per_week": 14.0}, 100 * 14 / 700 / 7),
        ({"use": "public"}, 100 * 49 / 700 / 7),
        ({"use": "patients"}, None),
    ],
)
def test_public_share_is_from_hours_of_stay_or_on_air(world, fields, share):
    place = world.make_place("P2", [world.make_source("W2", hours_on_air=49.0)], **fields)
    issue_protocol(place, "10 V/m")
    assert levels_at(place).public_share == pytest.approx(share)


def test_many_places_take_no_more_queries(world, django_assert_max_num_queries):
    places = [world.make_place(f"P{n}", [world.make_source(f"S{n}")]) for n in range(8)]
    for place in places:
        issue_protocol(place)
    with django_assert_max_num_queries(15):
        assert len(queries.place_levels(places)) == 8
