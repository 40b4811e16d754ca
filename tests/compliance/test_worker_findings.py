"""§ 4(1) to (4) and § 6: each finding is raised, and then cleared."""

from datetime import date

from emfreg.compliance.findings import Urgency, historical_findings
from emfreg.exposure.services import cancel_stay
from tests.compliance.builders import found, kinds, only
from tests.exceedances import builders as exceedances
from tests.exposure.builders import daily_rows, import_rows, record_stay
from tests.surveys.builders import issue_protocol
from tests.workers.builders import admit


def under_four(moment=None):
    return {each.kind.code: each.clause for each in found(moment) if each.clause.startswith("4")}


def test_an_exceeded_cycle_from_the_stay_to_the_completed_plan(world):
    exceedance = exceedances.accident(world, exceptional_reason="")
    assert under_four("2024-03-05 07:00") == {}
    assert under_four() == {
        "cycle_exceeded": "4(1)",
        "exceedance_not_reported": "4(3)",
        "no_agreed_plan": "4(3)",
    }
    exceedances.report(exceedance, on_paper_on=date(2024, 3, 6))
    assert set(under_four()) == {"cycle_exceeded", "no_agreed_plan"}
    exceedances.agree(exceedances.plan(exceedance))
    assert only("cycle_exceeded", "2024-03-12 10:00").urgency == Urgency.URGENT
    assert only("cycle_exceeded", "2024-03-18 10:00").urgency == Urgency.NOTED
    assert under_four() == {}


def test_an_exceptional_cycle_is_no_breach_of_the_limits(world):
    exceedances.accident(world)
    assert set(under_four()) == {"exceedance_not_reported", "no_agreed_plan"}


def test_beyond_tenfold_until_the_stay_is_cancelled(world):
    exceedance = exceedances.accident(world, hours=20)
    assert only("beyond_tenfold").clause == "4(2)"
    cancel_stay(exceedance.stay, "Entered for the wrong worker.", by=None)
    assert under_four() == {}


def test_exposure_in_a_free_shift_breaks_the_plan(world):
    exceedances.agree(exceedances.plan(exceedances.accident(world)))
    stay = exceedances.expose(world, "2024-03-11 08:00", 0.1)
    assert only("exposed_in_free_shift").since == date(2024, 3, 11)
    assert only("not_made_good").clause == "4(3)"
    cancel_stay(stay, "Wrong day.", by=None)
    assert set(under_four()) == {"exceedance_not_reported"}


def test_a_public_exceedance_is_discussed_with_both(world):
    exceedance = exceedances.public_exceedance(world)
    exceedances.discuss(exceedance, world.institute)
    assert under_four() == {"not_discussed": "4(4)", "no_public_measures": "4(4)"}
    exceedances.discuss(exceedance, world.authority)
    exceedances.take_measure(exceedance)
    assert under_four() == {}


def test_a_stay_without_the_entry_conditions_expires_or_is_mended(world):
    issue_protocol(world.place)
    record_stay(world.worker, world.place, "2024-03-04 06:00")
    assert only("stay_without_conditions", "2024-03-05 10:00").clause == "6"
    assert only("stay_without_conditions", "2024-06-08 10:00").urgency == Urgency.NOTED
    assert "stay_without_conditions" not in kinds("2024-06-09 10:00")
    admit(world.worker, world.source)
    assert "stay_without_conditions" not in kinds("2024-03-05 10:00")


def test_an_unassessed_stay_is_open_until_its_dose_is_known(world):
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=2)
    assert only("stay_unassessed").detail.startswith("Time: 2 h,")
    issue_protocol(world.place)
    assert "stay_unassessed" not in kinds()


def test_a_bad_import_gives_a_few_lines(world):
    issue_protocol(world.place)
    import_rows(world.operator, daily_rows(world.worker, world.place, 25 * 7, hours=8))
    counts = {
        each.kind.code: each.count
        for each in found("2024-08-26 10:00")
        if each.clause in ("4(1)", "4(3)", "6")
    }
    assert counts == {
        "cycle_exceeded": 25,
        "exceedance_not_reported": 25,
        "stay_without_conditions": 91,
    }
    assert len(found("2024-08-26 10:00")) < 15


def test_history_is_grouped_apart(world):
    exceedances.accident(world, "2019-03-05 08:00")
    record_stay(world.worker, world.place, "2019-04-01 06:00")
    record_stay(world.worker, world.place, "2024-04-01 06:00")
    assert under_four() == {}
    assert only("stay_unassessed").since == date(2024, 4, 1)
    historical = {each.kind.code: each.since for each in historical_findings()}
    assert historical["stay_unassessed"] == date(2019, 4, 1)
    assert historical["exceedance_not_reported"] == date(2019, 3, 5)
