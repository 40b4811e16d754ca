from datetime import date

import pytest
from django.core.exceptions import ValidationError

from emfreg.faults import queries, services
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Notice
from emfreg.sources import queries as sources
from tests.faults import builders
from tests.sources.builders import announced_levels
from tests.world import at

FOUND, LATER = at("2024-03-04 06:00"), at("2024-03-04 07:00")


@pytest.fixture
def fault(world):
    return builders.report_fault(world.place.sources.get(), FOUND)


def states(source):
    return [state.state for state in sources.state_history(source)]


def last_notice():
    return Notice.objects.filter(kind__startswith="faults/").latest("pk")


def test_the_authority_gets_the_facts_in_its_language(world):
    world.authority.language = "sk"
    ledger.change(world.authority, by=None)
    builders.report_fault(
        world.source, FOUND, due_on=date(2024, 3, 8), description="Kryt & <dvere>"
    )
    notice = last_notice()
    assert (notice.recipient, notice.deadline) == (world.authority, at("2024-03-05 06:00"))
    assert "Kryt & <dvere>" in notice.body
    assert "Termín odstránenia: 8.\xa03.\xa02024" in notice.body


def test_an_old_fault_sends_nothing_until_asked(world):
    world.operator.records_from = date(2024, 3, 4)
    ledger.change(world.operator, by=None)
    fault = builders.report_fault(world.source, at("2024-03-03 22:00"))
    assert not Notice.objects.exists()
    services.send_report(fault, by=None)
    assert last_notice().subject == "Fault that raises exposure: W1 Welder"


def test_removal_records_the_repair_and_sets_the_state(world, fault):
    builders.take_measure(fault, FOUND)
    removal = builders.remove_fault(fault, LATER)
    assert states(world.source) == ["normal", "faulty", "off", "normal"]
    assert sources.shielding_owed([world.source.pk], LATER) == {world.source.pk: removal.repair}
    assert last_notice().subject == "Fault removed: W1 Welder"
    with pytest.raises(ValidationError, match="already been removed"):
        builders.remove_fault(fault, LATER)


def test_removal_cannot_precede_the_interim_measure(fault):
    builders.take_measure(fault, LATER)
    with pytest.raises(ValidationError, match="cannot be before"):
        builders.remove_fault(fault, FOUND)


def test_scrapping_the_source_is_no_repair(world, fault):
    assert builders.remove_fault(fault, LATER, "decommissioned").repair is None
    assert states(world.source)[-1] == "decommissioned"


def test_a_source_with_another_open_fault_stays_faulty(world, fault):
    builders.report_fault(world.source, FOUND)
    builders.remove_fault(fault, LATER)
    assert states(world.source)[-1] == "faulty"


def test_a_fault_does_not_commission_a_source(world):
    source = world.make_source("N1", in_use_since=None)
    builders.remove_fault(builders.report_fault(source, FOUND), LATER)
    assert states(source) == []


def test_cancelling_a_removal_reopens_the_fault(world, fault):
    removal = builders.remove_fault(fault, LATER)
    with pytest.raises(ValidationError, match="Cancel the removal"):
        ledger.cancel(removal.repair, "Mistake", by=None)

    ledger.cancel(removal, "Still leaking", by=None)

    assert queries.provisional_periods([world.source.pk])[world.source.pk] == [(FOUND, None)]
    assert states(world.source) == ["normal", "faulty"]
    assert not world.source.changes.exists()
    assert "Fault removed\nReason: Still leaking" in last_notice().body


@pytest.mark.parametrize(("keep", "expected"), [(False, ["normal"]), (True, ["normal", "off"])])
def test_withdrawal_undoes_the_states_and_tells_the_authority(world, fault, keep, expected):
    builders.take_measure(fault, LATER)
    with announced_levels() as heard:
        services.withdraw_fault(fault, "False alarm", keep_measures=keep, by=None)
    assert states(world.source) == expected
    assert (["P1"], FOUND) in heard
    assert "False alarm" in last_notice().body
    with pytest.raises(ValidationError, match="withdrawn"):
        builders.take_measure(fault, LATER)


def test_a_moved_date_needs_its_reason(fault):
    builders.set_removal_date(fault, FOUND, date(2024, 3, 6))
    with pytest.raises(ValidationError, match="why the date moves"):
        builders.set_removal_date(fault, LATER, date(2024, 3, 9))
