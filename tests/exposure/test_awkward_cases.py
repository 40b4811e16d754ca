"""Cases in which a dose could come out too low. Each share is of one hour in a working week."""

import copy
from datetime import date

import pytest

from emfreg.door.queries import admission_of
from emfreg.ledger import services as ledger
from emfreg.sources.services import save_place, save_source
from emfreg.surveys import services as surveys
from emfreg.surveys.origins import Origin
from emfreg.workers.queries import entry_conditions
from tests.approvals.builders import approved_rules
from tests.exposure.builders import record_stay, totals_of, wrong_totals
from tests.sources.builders import set_state
from tests.surveys.builders import add_reading, correct_protocol, issue_protocol, make_draft
from tests.workers.builders import admit
from tests.world import at

FM = Origin((95e6, 95e6))


def total(world):
    assert wrong_totals(world.operator) == []
    (found,) = totals_of(world.worker)
    return found


def edit(source, **fields):
    edited = copy.copy(source)
    vars(edited).update(fields)
    save_source(edited, by=None)


def measure_neighbours(world, measured_at, *levels):
    draft = make_draft(world.source, measured_at=measured_at)
    add_reading(draft, world.place, "0 V/m")
    for name, level in levels:
        add_reading(draft, world.place, level, sources=[], origin=FM, neighbour=name)
    return surveys.issue_protocol(draft, by=None)


def test_two_neighbours_on_one_frequency_add_and_are_replaced_one_by_one(world):
    record_stay(world.worker, world.place)
    heights = [("Rádio A", "10 V/m"), ("Rádio A", "20 V/m")]
    measure_neighbours(world, "2020-01-01 00:00", *heights, ("Radio B", "20 V/m"))
    assert total(world).share == pytest.approx((400 + 400) / 800 / 5)
    measure_neighbours(world, "2021-01-01 00:00", ("radio a", "10 V/m"))
    assert total(world).share == pytest.approx((100 + 400) / 800 / 5)


def test_a_mended_frequency_reaches_the_doses(world, protocol):
    record_stay(world.worker, world.place)
    edit(world.source, frequency_hz=40.68e6)
    assert (total(world).share, total(world).verdict) == (pytest.approx(1.225), "exceeded")


def test_a_milder_frequency_lowers_doses_only_through_a_corrected_protocol(world):
    edit(world.source, frequency_hz=40.68e6)
    protocol = issue_protocol(world.place, "70 V/m")
    record_stay(world.worker, world.place)
    edit(world.source, frequency_hz=27.12e6)
    assert total(world).share == pytest.approx(4900 / 800 / 5)
    correct_protocol(protocol, "70 V/m")
    assert total(world).share == pytest.approx(4900 / 7000 / 5)


def test_an_antenna_that_turns_out_to_stand_still_loses_its_factor(world):
    radar = world.make_source("R1", frequency_hz=2.8e9, antenna_motion="rotating")
    place = world.make_place("R", [radar])
    issue_protocol(place, "2 mW/cm²")
    record_stay(world.worker, place)
    assert total(world).share == pytest.approx(2 / (0.8 * 120) / 5)
    edit(radar, antenna_motion="stationary")
    assert total(world).share == pytest.approx(2 / 0.8 / 5)


def test_a_meter_that_cannot_pick_up_the_source_gives_no_level_for_it(world):
    draft = make_draft(world.source)
    add_reading(draft, world.place, "0.1 V/m", origin=Origin((880e6, 960e6)))
    protocol = surveys.issue_protocol(draft, by=None)
    record_stay(world.worker, world.place)
    assert protocol.results.get().conformity == "incomplete"
    assert (total(world).unassessed_hours, total(world).verdict) == (1, "incomplete")
    assert admission_of(world.worker, world.place).hours_left is None


def test_a_shared_reading_through_reduction_linking_and_withdrawal(world):
    second = world.make_source("W2")
    record_stay(world.worker, world.place)
    draft = make_draft(
        world.source,
        second,
        measured_at="2025-01-01 00:00",
        valid_from=at("2020-01-01 00:00"),
        valid_from_reason="Nothing changed.",
    )
    add_reading(draft, world.place, "35 V/m", power_percent=25)
    protocol = surveys.issue_protocol(draft, by=None)
    assert (total(world).share, total(world).provisional) == (pytest.approx(0.14), True)
    set_state(world.source, "reduced", at("2024-03-04 06:30"), power_w=1000)
    assert total(world).share == pytest.approx(0.14)
    set_state(second, "off", at("2024-03-01 00:00"))
    assert total(world).share == pytest.approx(0.07 + 0.07 / 4)
    save_place(world.place, [world.source, world.make_source("W3")], by=None)
    assert (total(world).share, total(world).verdict) == (pytest.approx(0.0875), "incomplete")
    surveys.withdraw_protocol(protocol, "Wrong hall.", by=None)
    assert (total(world).share, total(world).unassessed_hours) == (0, 1)


def test_the_rules_of_a_decommissioned_source_need_not_be_known(world):
    old = world.make_source("W0")
    place = world.make_place("P", [world.source, old])
    issue_protocol(place, "70 V/m")
    admit(world.worker, world.source)
    rules = approved_rules(old)
    record_stay(world.worker, place)
    set_state(old, "off", at("2024-01-01 00:00"))
    assert total(world).stays_lacking_conditions == 1

    state = set_state(old, "decommissioned", at("2024-03-03 12:00"))
    conditions = entry_conditions([world.worker.pk])
    assert total(world).stays_lacking_conditions == 0
    assert conditions.unread_rules(world.worker.pk, date(2024, 3, 3)) == [rules]
    assert conditions.unread_rules(world.worker.pk, date(2024, 3, 4)) == []
    assert conditions.lacking(world.worker.pk, place.pk, date(2024, 3, 3))
    assert not conditions.lacking(world.worker.pk, place.pk, date(2024, 3, 4))

    ledger.cancel(state, "Wrong welder.", by=None)
    assert total(world).stays_lacking_conditions == 1
