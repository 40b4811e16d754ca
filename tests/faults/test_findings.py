from datetime import date

import pytest

from emfreg.faults import queries, services
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Notice
from tests.faults import builders
from tests.sources.builders import set_state
from tests.world import at

FOUND = at("2024-03-04 06:00")


def shortfalls(fault, time):
    (course,) = builders.courses_of_sources([fault.source_id], at(time))
    return course.shortfalls


@pytest.fixture
def inbox(world):
    """The authority uses emfreg, so a notice is delivered as it is written."""
    return world.authority_reviewer


@pytest.fixture
def fault(world):
    return builders.report_fault(world.source, FOUND)


def test_a_bare_report_leaves_everything_to_do(fault):
    assert shortfalls(fault, "2024-03-04 09:00") == [
        "not_reported",
        "no_interim_measure",
        "date_not_told",
    ]
    assert builders.courses_of_sources([fault.source_id], at("2024-03-04 05:59")) == []


def test_a_harmless_fault_owes_nothing(world):
    fault = builders.report_fault(world.source, FOUND, raises_exposure=False)
    assert shortfalls(fault, "2024-04-01 09:00") == []
    assert not Notice.objects.exists()
    assert queries.provisional_periods([world.source.pk]) == {world.source.pk: []}


def test_a_delivered_notice_reports_the_fault_from_then_on(inbox, fault):
    assert "not_reported" in shortfalls(fault, "2024-03-04 07:00")
    assert "not_reported" not in shortfalls(fault, "2024-03-04 09:00")


@pytest.mark.parametrize(
    ("phoned", "is_late"), [("2024-03-04 10:00", False), ("2024-03-04 10:01", True)]
)
def test_lateness_follows_the_operators_setting(world, fault, clock, phoned, is_late):
    world.operator.fault_report_hours = 4
    ledger.change(world.operator, by=None)
    clock.move_to(at("2024-03-05 08:00"))
    builders.phone_authority(fault, at(phoned))
    assert ("reported_late" in shortfalls(fault, "2024-03-05 08:00")) is is_late


def test_an_earlier_phone_call_makes_a_late_notice_timely(inbox, world):
    fault = builders.report_fault(world.source, at("2024-03-01 06:00"))
    assert "reported_late" in shortfalls(fault, "2024-03-04 09:00")
    builders.phone_authority(fault, at("2024-03-01 06:30"))
    assert "reported_late" not in shortfalls(fault, "2024-03-04 09:00")


def test_an_upgrade_starts_the_clock_but_levels_are_provisional_from_the_start(inbox, world):
    fault = builders.report_fault(world.source, at("2024-02-01 06:00"), raises_exposure=False)
    builders.upgrade_fault(fault, at("2024-03-04 07:00"))
    assert shortfalls(fault, "2024-03-01 09:00") == []
    assert shortfalls(fault, "2024-03-04 09:00") == ["no_interim_measure", "date_not_told"]
    assert queries.provisional_periods([world.source.pk])[world.source.pk] == [
        (at("2024-02-01 06:00"), None)
    ]


@pytest.mark.parametrize("measure", [{"kind": "stop"}, {"kind": "reduce", "power_w": 500.0}])
def test_a_measure_counts_until_full_power_returns(fault, measure):
    builders.take_measure(fault, at("2024-03-04 06:30"), **measure)
    set_state(fault.source, "normal", at("2024-03-04 07:30"))
    times = ["2024-03-04 06:29", "2024-03-04 06:30", "2024-03-04 07:30"]
    assert ["no_interim_measure" in shortfalls(fault, time) for time in times] == [
        True,
        False,
        True,
    ]


def test_power_that_was_already_reduced_is_no_measure(world):
    set_state(world.source, "reduced", at("2024-01-01 06:00"), power_w=500.0)
    assert "no_interim_measure" in shortfalls(
        builders.report_fault(world.source, FOUND), "2024-03-04 09:00"
    )


def test_the_date_passes_at_midnight_and_can_be_moved(inbox, world, clock):
    fault = builders.report_fault(world.source, FOUND, due_on=date(2024, 3, 6))
    builders.take_measure(fault, FOUND)
    clock.move_to(at("2024-03-07 08:00"))
    builders.set_removal_date(fault, at("2024-03-07 08:00"), date(2024, 3, 12), "Parts are late")
    times = ["2024-03-06 23:59", "2024-03-07 00:00", "2024-03-07 09:00"]
    assert [shortfalls(fault, time) for time in times] == [[], ["date_passed"], []]


def test_a_moved_date_must_be_told_again(world):
    fault = builders.report_fault(world.source, FOUND, due_on=date(2024, 3, 6))
    builders.phone_authority(fault, at("2024-03-04 06:30"), told_removal_date=True)
    builders.set_removal_date(fault, at("2024-03-04 07:00"), date(2024, 3, 12), "Parts are late")
    assert "date_not_told" not in shortfalls(fault, "2024-03-04 06:45")
    assert "date_not_told" in shortfalls(fault, "2024-03-04 09:00")


def test_a_told_removal_settles_the_fault(inbox, fault):
    builders.remove_fault(fault, at("2024-03-04 07:00"))
    assert shortfalls(fault, "2024-04-01 09:00") == []
    assert queries.provisional_periods([fault.source_id])[fault.source_id] == [
        (FOUND, at("2024-03-04 07:00"))
    ]
    assert not queries.open_faults().exists()


def test_removal_does_not_excuse_silence(fault):
    builders.remove_fault(fault, at("2024-03-04 07:00"))
    assert shortfalls(fault, "2024-04-01 09:00") == ["not_reported", "date_not_told"]


def test_a_withdrawn_fault_is_no_finding(fault):
    services.withdraw_fault(fault, "Wrong source", by=None)
    assert builders.courses_of_sources([fault.source_id], at("2024-03-04 09:00")) == []
    assert queries.provisional_periods([fault.source_id]) == {fault.source_id: []}


def test_many_faults_take_few_queries(inbox, world, django_assert_max_num_queries):
    faults = [builders.report_fault(world.make_source(f"S{number}"), FOUND) for number in range(8)]
    with django_assert_max_num_queries(15):
        courses = builders.courses_of_sources([f.source_id for f in faults], at("2024-03-04 09:00"))
        assert [course.status.label for course in courses] == ["No interim measure"] * 8
