"""At 100 V/m and 27.12 MHz the five shifts of a week allow 3 h 30 min."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError

from emfreg.door import queries
from tests.door.builders import check_in, open_door
from tests.exceedances import builders as exceedances
from tests.exposure.builders import record_stay
from tests.faults.builders import report_fault
from tests.sources.builders import set_state
from tests.surveys.builders import issue_protocol
from tests.workers.builders import admit, record_fitness
from tests.world import at

pytestmark = pytest.mark.usefixtures("clock")


def admission(world):
    return queries.admission_of(world.worker, world.place)


def causes(world):
    return [each.text for each in admission(world).obstacles]


def test_time_left_counts_the_stays_of_this_cycle_and_the_one_under_way(world, clock):
    open_door(world)
    record_stay(world.worker, world.place, "2024-03-01 06:00", hours=3)
    assert admission(world).time_left == "3 h 30 min"
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=1)
    check_in(world.worker, world.place)
    clock("08:20:30")
    assert admission(world).time_left == "2 h 9 min"
    assert admission(world).seconds_left == 7770


def test_a_new_cycle_begins_while_inside(world, clock):
    open_door(world)
    clock("2024-03-10 22:00")
    check_in(world.worker, world.place)
    clock("2024-03-10 23:59")
    assert admission(world).time_left == "1 h 31 min"
    clock("2024-03-11 00:30")
    assert admission(world).time_left == "3 h"


def test_levels_change_while_inside(world, clock):
    set_state(world.source, "reduced", at("2024-03-01 06:00"), power_w=2000.0)
    check_in(world.worker, open_door(world))
    assert admission(world).time_left == "7 h"
    assert "reduced power" in admission(world).warnings[0]
    clock("09:00")
    set_state(world.source, "normal", at("2024-03-05 09:00"))
    assert (admission(world).time_left, admission(world).warnings) == ("3 h", [])


def test_a_controlled_place_names_each_missing_condition(world):
    issue_protocol(world.place, "100 V/m")
    assert causes(world) == [
        "No valid medical check allows work in the field (§ 6).",
        "No valid instruction is recorded (§ 6).",
        "No operating rules are approved for this place (§ 6).",
    ]


def test_a_supervised_place_needs_no_conditions(world):
    issue_protocol(world.place, "20 V/m")
    assert causes(world) == []


def test_no_reason_lets_an_unfit_worker_in(world):
    open_door(world)
    record_fitness(world.worker, date(2024, 3, 1), outcome="unfit")
    with pytest.raises(ValidationError, match="medical check"):
        check_in(world.worker, world.place, reason="accident")


def test_a_leaver_is_kept_out(world):
    leaver = world.make_worker("008", ended_on=date(2024, 3, 4))
    admit(leaver, world.source)
    with pytest.raises(ValidationError, match="has ended"):
        check_in(leaver, open_door(world))


def test_above_a_ceiling_takes_a_reason_and_counts_to_the_tenfold(world):
    open_door(world, "500 V/m")
    with pytest.raises(ValidationError, match="above a ceiling"):
        check_in(world.worker, world.place)
    assert admission(world).needs_exception
    check_in(world.worker, world.place, reason="repair")
    assert (admission(world).time_left, causes(world)) == ("1 h 24 min", [])


def test_no_entry_is_barred_whatever_the_reason(world):
    open_door(world, "1000 V/m")
    assert not admission(world).needs_exception
    with pytest.raises(ValidationError, match="Nobody may enter"):
        check_in(world.worker, world.place, reason="accident")


@pytest.mark.parametrize(("hours", "needs_exception"), [(3.5, True), (17.5, False)])
def test_no_time_left(world, hours, needs_exception):
    open_door(world, "100 V/m" if needs_exception else "200 V/m")
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=hours)
    assert admission(world).hours_left == 0
    assert admission(world).obstacles
    assert admission(world).needs_exception is needs_exception


def test_an_unassessed_place_takes_a_reason_and_promises_nothing(world):
    admit(world.worker, world.source)
    assert causes(world) == ["The place is unassessed: its levels are not fully known."]
    check_in(world.worker, world.place, reason="measurement")
    assert admission(world).hours_left is None


def test_an_unassessed_stay_elsewhere_warns_in_place_of_minutes(world):
    open_door(world)
    record_stay(world.worker, world.make_place("P2"), "2024-03-04 06:00")
    assert (admission(world).hours_left, causes(world)) == (None, [])
    assert "unassessed" in admission(world).warnings[-1]


def test_provisional_levels_warn_in_place_of_minutes(world):
    open_door(world)
    report_fault(world.source, at("2024-03-05 07:00"))
    check_in(world.worker, world.place)
    found = admission(world)
    assert (found.hours_left, found.seconds_left, found.obstacles) == (None, None, [])
    assert "provisional" in found.warnings[0]


def test_time_left_ends_where_a_free_shift_begins(world, clock):
    open_door(world)
    clock("2024-03-08 08:00")
    exceedances.plan(exceedances.accident(world), days=("2024-03-12", "2024-03-13"))
    clock("2024-03-11 22:30")
    check_in(world.worker, world.place)
    assert (admission(world).time_left, admission(world).seconds_left) == ("1 h 30 min", 5400)


def test_a_planned_free_shift_keeps_the_worker_out(world, clock):
    open_door(world)
    clock("2024-03-08 08:00")
    exceedances.plan(exceedances.accident(world))
    clock("2024-03-11 08:00")
    assert causes(world) == ["This shift is planned without exposure (§ 4(3))."]
    clock("2024-03-13 08:00")
    assert causes(world) == []
