"""§ 4(5), § 5 and § 7: each finding is raised, and then cleared."""

from datetime import date, timedelta

import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone

from emfreg.compliance.findings import Urgency, historical_findings
from emfreg.oversight import services as oversight
from tests.approvals.builders import agreed_regime, approve_type, approved_rules, favourable_opinion
from tests.compliance.builders import found, kinds, only, put_in_order
from tests.faults import builders as faults
from tests.oversight.builders import in_days, order
from tests.sources import builders as sources
from tests.surveys.builders import issue_protocol, schedule
from tests.world import at


def test_a_source_in_order_has_no_findings(world):
    put_in_order(world.source, world.place, measured_at=timezone.now(), reason="periodic")
    assert found() == []


@pytest.mark.parametrize(
    ("code", "clause", "mend"),
    [
        ("no_design_documents", "5(1)", lambda w: sources.add_design_document(w.source)),
        ("no_type_approval", "5(2)", lambda w: approve_type(w.source)),
        ("test_owed", "5(3)(a)", lambda w: issue_protocol(w.place)),
        ("no_operating_rules", "5(3)(b)", lambda w: approved_rules(w.source)),
        ("no_binding_opinion", "5(3)(b)", lambda w: favourable_opinion(w.source)),
    ],
)
def test_what_a_running_source_lacks(world, code, clause, mend):
    source = world.source
    finding = only(code)
    assert (finding.clause, finding.record, finding.since) == (clause, source, date(2020, 1, 1))
    assert str(finding.duty.act) == "Decree 123/1993"
    mend(world)
    assert code not in kinds()


def test_a_source_that_does_not_run_owes_only_its_papers(world):
    world.make_source("NEW", in_use_since=None)
    sources.set_state(world.source, "off", at("2024-01-01 00:00"))
    assert kinds() == {"no_design_documents", "no_type_approval"}


def test_a_decommissioned_source_raises_none_from_then_on(world):
    issue_protocol(world.place, "200 V/m")
    sources.add_task(world.source)
    sources.record_change(world.source, at("2024-01-01 10:00"))
    sources.set_state(world.source, "decommissioned", at("2024-06-01 10:00"))
    assert {"test_failed", "no_sign", "maintenance_overdue"} <= kinds("2024-05-31 10:00")
    assert kinds("2024-06-01 10:00") == set()


def test_a_planned_building_needs_documents(world):
    building = sources.plan_building(world.source)
    assert only("no_building_documents").clause == "5(1)"
    sources.add_design_document(building)
    assert "no_building_documents" not in kinds()


def test_a_change_makes_a_test_owed_again(world):
    issue_protocol(world.place)
    sources.record_change(world.source, at("2024-02-01 10:00"), "nearby")
    finding = only("test_owed")
    assert finding.since == date(2024, 2, 1)
    assert (
        finding.remedy.url
        == f"{reverse('surveys:schedule')}?sources={world.source.pk}&reason=nearby"
    )
    assert "test_owed" not in kinds("2024-01-31 10:00")


def test_a_failed_test_lasts_until_one_passes(world):
    issue_protocol(world.place, "60 V/m")
    issue_protocol(world.place, "10 V/m", measured_at="2021-01-01 10:00")
    assert only("test_failed", "2020-06-01 10:00").urgency == Urgency.AT_ONCE
    assert "test_failed" not in kinds()


def test_a_late_notice_can_be_mended_before_the_test_but_then_only_expires(world):
    with time_machine.travel(at("2024-03-01 10:00")):
        schedule(world.source, starts_at=at("2024-03-11 10:00"))
    assert "notice_late" not in kinds("2024-03-08 23:00")
    assert only("notice_late", "2024-03-09 00:00").urgency == Urgency.URGENT
    assert only("notice_late", "2024-06-09 23:00").urgency == Urgency.NOTED
    assert "notice_late" not in kinds("2024-06-10 00:00")


def test_notices_delivered_in_time_raise_nothing(world):
    assert world.institute_reviewer != world.authority_reviewer
    with time_machine.travel(at("2024-03-01 10:00")):
        schedule(world.source, starts_at=at("2024-03-11 10:00"))
    assert "notice_late" not in kinds("2024-03-12 10:00")


def test_a_protocol_of_an_unannounced_test_is_a_missing_notice(world):
    protocol = issue_protocol(world.place, measured_at="2024-03-11 10:00")
    assert only("notice_late", "2024-03-12 10:00").record == protocol


def test_a_held_test_needs_its_protocol(world):
    survey = schedule(world.source, starts_at=at("2024-03-11 10:00"))
    assert only("no_protocol").record == survey
    issue_protocol(world.place, measured_at="2024-03-11 10:00", survey=survey)
    assert "no_protocol" not in kinds()


def test_an_old_source_must_have_been_tested(world):
    old = world.make_source("OLD", in_use_since=date(1993, 5, 31))
    world.make_source("LATER", in_use_since=date(1993, 6, 1))
    finding = only("old_source_untested")
    assert (finding.clause, finding.record, finding.since) == ("7", old, date(1994, 6, 2))
    assert "old_source_untested" not in kinds("1994-06-01 23:00")
    issue_protocol(world.make_place("P9", [old]))
    assert "old_source_untested" not in kinds()


def test_a_public_place_fails_until_the_power_is_reduced(world):
    issue_protocol(world.make_place("YARD", use="public"), "10 V/m")
    finding = only("public_place_fails")
    assert (finding.clause, finding.detail) == ("4(5)", "Share of the limit: 343 %.")
    sources.set_state(world.source, "reduced", at("2024-01-01 00:00"), power_w=400)
    assert "public_place_fails" not in kinds()


def test_a_place_above_the_public_limits_needs_a_sign_and_a_regime(world):
    issue_protocol(world.make_place("FREE"), "1 V/m")
    issue_protocol(world.place, "10 V/m")
    assert only("no_sign").record == only("no_regime").record == world.place
    sources.record_sign(world.place)
    agreed_regime(world.place)
    assert not {"no_sign", "no_regime"} & kinds()
    sources.record_sign(world.place, date(2024, 5, 1), is_up=False)
    assert (only("no_sign").clause, only("no_sign").since) == ("5(3)(d)", date(2024, 5, 1))


def test_a_repair_needs_a_shielding_check_that_passes(world):
    sources.record_change(world.source, at("2024-02-01 10:00"))
    assert only("no_shielding_check").clause == "5(3)(e)"
    sources.check_shielding(world.source, at("2024-02-02 10:00"), passed=False)
    assert only("shielding_weakened").urgency == Urgency.AT_ONCE
    sources.check_shielding(world.source, at("2024-02-03 10:00"))
    assert not {"no_shielding_check", "shielding_weakened"} & kinds()


def test_maintenance_is_overdue_from_the_day_after(world):
    sources.do_task(sources.add_task(world.source), date(2024, 3, 1))
    assert "maintenance_overdue" not in kinds("2024-01-31 23:00")
    assert only("maintenance_overdue", "2024-02-01 00:00").clause == "5(3)(e)"
    assert "maintenance_overdue" not in kinds("2024-03-01 10:00")


def test_a_fault_from_its_finding_to_its_removal(world):
    fault = faults.report_fault(world.source, at("2024-03-04 08:00"))
    faults.take_measure(fault, at("2024-03-04 10:00"))
    faults.set_removal_date(fault, at("2024-03-05 09:00"), date(2024, 3, 8))
    faults.phone_authority(fault, at("2024-03-05 10:00"), told_removal_date=True)
    faults.remove_fault(fault, at("2024-03-10 10:00"))

    def codes(moment):
        return {each.kind.code for each in found(moment) if each.clause == "5(3)(c)"}

    assert codes("2024-03-04 09:00") == {
        "fault_not_reported",
        "no_interim_measure",
        "removal_date_not_told",
    }
    assert codes("2024-03-04 10:00") == {"fault_not_reported", "removal_date_not_told"}
    assert codes("2024-03-05 10:00") == {"fault_reported_late"}
    assert codes("2024-03-09 00:00") == {"fault_reported_late", "removal_date_passed"}
    assert codes("2024-03-10 10:00") == {"fault_reported_late"}
    assert codes("2024-07-01 10:00") == set()


def test_events_before_the_records_are_historical_and_raise_no_task(world):
    old = world.make_source("OLD", in_use_since=date(2010, 1, 1))
    faults.remove_fault(faults.report_fault(old, at("2019-12-01 08:00")), at("2019-12-05 08:00"))
    schedule(old, starts_at=at("2019-12-10 10:00"))
    historical = {
        "fault_not_reported",
        "removal_date_not_told",
        "notice_late",
        "no_protocol",
        "no_shielding_check",
    }
    assert {each.kind.code for each in historical_findings()} == historical
    assert not historical & kinds("2020-01-02 10:00")
    assert "no_operating_rules" in kinds()


def test_an_order_is_overdue_until_answered(world):
    thread = order(world, due_on=in_days(1))
    assert "order_overdue" not in kinds()
    with time_machine.travel(timezone.now() + timedelta(days=3)):
        assert only("order_overdue").remedy.url == reverse("oversight:answer", args=[thread.pk])
        oversight.answer(thread, "Replaced.", by=world.staff)
        assert "order_overdue" not in kinds()
