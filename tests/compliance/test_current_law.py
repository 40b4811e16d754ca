from datetime import date

import pytest

from emfreg.compliance.models import RiskWorkFiling
from emfreg.compliance.reports import record_filing
from emfreg.ledger import services as ledger
from tests.compliance.builders import found, kinds, only
from tests.sources.builders import add_measure, record_change
from tests.surveys.builders import issue_protocol
from tests.workers.builders import assess_risk, record_fitness
from tests.world import at


def test_public_exposure_is_assessed_every_three_years_and_after_a_change(world):
    issue_protocol(world.place)
    assert "public_assessment_overdue" not in kinds("2023-01-01 23:00")
    finding = only("public_assessment_overdue", "2023-01-02 00:00")
    assert (finding.clause, str(finding.duty)) == ("534/2007 § 4", "Decree 534/2007, § 4")
    issue_protocol(world.place, measured_at="2023-02-01 10:00")
    assert "public_assessment_overdue" not in kinds("2023-03-01 10:00")
    record_change(world.source, at("2023-04-01 10:00"))
    assert only("public_assessment_overdue", "2023-04-02 10:00").since == date(2023, 4, 1)


@pytest.mark.parametrize(
    ("fields", "is_owed"),
    [({"power_w": 4}, True), ({"power_w": 3.9}, False), ({"exemption": "vehicle"}, False)],
)
def test_weak_and_exempt_sources_need_no_assessment(world, fields, is_owed):
    world.make_source("S", **fields)
    assert ("public_assessment_overdue" in kinds()) == is_owed


@pytest.mark.parametrize(("category", "since"), [(2, date(2022, 1, 2)), (3, date(2021, 1, 2))])
def test_risk_is_reassessed_by_category(world, category, since):
    world.make_worker("1", work_category=category)
    assert only("risk_assessment_overdue").record == world.operator
    assess_risk(world.operator, category=2)
    assert only("risk_assessment_overdue").since == since
    assert "risk_assessment_overdue" not in kinds("2020-12-31 10:00")


@pytest.mark.parametrize(("category", "since"), [(3, date(2022, 1, 2)), (4, date(2021, 1, 2))])
def test_medical_checks_by_category(world, category, since):
    world.make_worker("1", work_category=2)
    world.make_worker("2", work_category=4, ended_on=date(2020, 6, 1))
    worker = world.make_worker("3", work_category=category)
    assert only("medical_check_overdue").record == worker
    record_fitness(worker)
    assert only("medical_check_overdue", f"{since} 00:00").since == since
    assert "medical_check_overdue" not in kinds("2021-01-01 10:00")


def test_a_place_above_an_action_level_needs_a_programme(world):
    issue_protocol(world.make_place("P2"), "61 V/m")
    issue_protocol(world.place, "62 V/m")
    assert only("no_programme").record == world.place
    add_measure(world.place)
    assert "no_programme" not in kinds()


def test_the_assessor_needs_a_certificate(world):
    protocol = issue_protocol(world.place, certificate_number="")
    assert only("no_certificate").record == protocol
    issue_protocol(world.place, measured_at="2021-01-01 10:00")
    assert "no_certificate" not in kinds()


def test_the_report_on_risk_work_is_due_by_15_january(world):
    world.make_worker("1", work_category=3)
    record_filing(
        RiskWorkFiling(operator=world.operator, year=2023, filed_on=date(2024, 2, 1)), by=None
    )
    assert "risk_report_overdue" not in kinds("2024-01-15 23:00")
    assert only("risk_report_overdue", "2024-01-16 00:00").clause == "355/2007 § 30(1)(l)"
    assert "risk_report_overdue" not in kinds("2024-02-01 10:00")


def test_the_set_can_be_switched_off(world):
    world.make_worker("1", work_category=4)
    issue_protocol(world.place, "70 V/m", certificate_number="")
    assert len([each for each in found() if each.duty.act.is_current_law]) == 6
    world.operator.follows_current_law = False
    ledger.save(world.operator, by=None)
    assert {each.duty.act.key for each in found()} == {"123/1993"}


def test_nothing_is_judged_under_an_act_before_its_time(world):
    world.make_source("OLD", in_use_since=date(2000, 1, 1))
    assert "public_assessment_overdue" not in kinds("2007-11-30 10:00")
    assert only("public_assessment_overdue").since == date(2007, 12, 1)
