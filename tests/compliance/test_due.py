from datetime import date, timedelta

import time_machine

from emfreg.compliance.due import falling_due
from tests.approvals.builders import approved_rules
from tests.faults.builders import remove_fault, report_fault
from tests.oversight.builders import order
from tests.sources.builders import add_measure, add_task
from tests.surveys.builders import issue_protocol, make_instrument, schedule
from tests.workers.builders import acquaint, assess_risk, instruct, record_fitness
from tests.world import at


def due(moment, **options):
    return [(each.kind, each.day.isoformat()) for each in falling_due(at(moment), **options)]


@time_machine.travel(at("2023-12-20 10:00"))
def test_everything_that_falls_due_soonest_first(world):
    worker = world.make_worker("1", work_category=4)
    record_fitness(worker, date(2023, 1, 10), valid_until=date(2024, 1, 1))
    instruct(worker, valid_until=date(2024, 1, 2))
    acquaint(worker, approved_rules(world.source), valid_until=date(2024, 1, 3))
    make_instrument(world.operator, valid_until=date(2024, 1, 4))
    add_task(world.source, first_due_on=date(2024, 1, 5))
    report_fault(world.source, at("2023-12-19 10:00"), due_on=date(2024, 1, 6))
    order(world, due_on=date(2024, 1, 7))
    add_measure(world.place, adopted_on=date(2023, 1, 1), due_on=date(2024, 1, 8))
    schedule(world.source, starts_at=at("2024-01-12 10:00"))
    issue_protocol(world.place, measured_at="2021-01-11 10:00")
    assess_risk(world.operator, date(2023, 1, 12))
    assert due("2023-12-20 11:00") == [
        ("fitness", "2024-01-01"),
        ("instruction", "2024-01-02"),
        ("acquaintance", "2024-01-03"),
        ("calibration", "2024-01-04"),
        ("maintenance", "2024-01-05"),
        ("removal", "2024-01-06"),
        ("order", "2024-01-07"),
        ("measure", "2024-01-08"),
        ("notice", "2024-01-09"),
        ("medical_check", "2024-01-10"),
        ("public_assessment", "2024-01-11"),
        ("risk_assessment", "2024-01-12"),
        ("risk_work_report_2023", "2024-01-15"),
    ]
    assert due("2023-12-20 11:00", within=timedelta(days=12)) == [("fitness", "2024-01-01")]


def test_what_ran_out_is_listed_for_a_time_unless_it_is_a_finding(world):
    record_fitness(world.worker, valid_until=date(2024, 1, 1))
    add_task(world.source, first_due_on=date(2024, 1, 1))
    assert due("2024-03-31 10:00") == [("fitness", "2024-01-01")]
    assert due("2024-04-01 10:00") == []


def test_renewed_removed_and_departed_are_not_due(world):
    instruct(world.worker, valid_until=date(2024, 1, 10))
    instruct(world.worker, date(2023, 1, 1))
    record_fitness(world.make_worker("2", ended_on=date(2024, 1, 5)), valid_until=date(2024, 1, 10))
    fault = report_fault(world.source, at("2023-12-19 10:00"), due_on=date(2024, 1, 6))
    remove_fault(fault, at("2023-12-20 10:00"))
    assert due("2024-01-01 10:00") == []
