from datetime import date

import pytest

from emfreg.approvals.models import Submission
from emfreg.faults.course import Shortfall
from tests.approvals.builders import approve_on_paper
from tests.faults.builders import courses_of_sources, remove_fault, report_fault, take_measure
from tests.world import at


@pytest.fixture
def fault(world, clock):
    clock.move_to(at("2024-03-06 08:00"))
    fault = report_fault(world.source, at("2024-03-04 08:00"))
    take_measure(fault, at("2024-03-04 08:30"), "protect", note="The hall is roped off")
    return fault


def lacks_a_measure(fault, moment):
    (course,) = courses_of_sources([fault.source_id], at(moment))
    return Shortfall.NO_INTERIM_MEASURE in course.shortfalls


def test_protection_counts_from_the_authoritys_agreement(world, fault):
    submission = Submission.objects.get()
    assert submission.body == world.authority
    assert "The hall is roped off" in submission.summary

    approve_on_paper(submission, on=date(2024, 3, 5))

    assert lacks_a_measure(fault, "2024-03-04 20:00")
    assert not lacks_a_measure(fault, "2024-03-05 20:00")


def test_removal_withdraws_a_request_that_still_waits(fault):
    remove_fault(fault, at("2024-03-04 12:00"))

    assert Submission.objects.get().decision.outcome == "withdrawn"
