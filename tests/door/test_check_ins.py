from datetime import date

import pytest
from django.core.exceptions import ValidationError

from emfreg.door import queries, services
from emfreg.door.models import CheckIn
from emfreg.door.tasks import watch_the_doors
from emfreg.exposure.models import Stay
from emfreg.keeping.disposal import dispose
from emfreg.keeping.verification.services import verify
from emfreg.outbox.models import Notice
from emfreg.workers.services import save_worker
from tests.door.builders import check_in, open_door
from tests.exposure.builders import record_stay
from tests.surveys.builders import issue_protocol
from tests.world import at


@pytest.fixture
def entry(world, clock):
    return check_in(world.worker, open_door(world))


def alerts():
    watch_the_doors()
    notices = Notice.objects.filter(kind__startswith="door/").order_by("pk")
    return [each.kind.removeprefix("door/notices/") for each in notices]


def test_check_out_makes_one_stay_however_often_it_is_tapped(world, clock, entry):
    clock("08:00:01")
    assert check_in(world.worker, world.place) == entry
    clock("09:15")
    services.check_out(CheckIn.objects.get(), by=None)
    clock("09:16")
    services.check_out(entry, by=None)
    stay = Stay.objects.get()
    assert (stay.start, stay.hours, stay.origin) == (at("2024-03-05 08:00"), 1.25, "check_in")
    assert not queries.open_check_ins()
    assert verify().is_clean


def test_in_and_out_within_a_second_is_no_stay(entry):
    assert services.check_out(entry, by=None).closed_at
    assert not Stay.objects.exists()


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [("2024-03-30 22:00", "2024-03-31 06:00", 7), ("2024-10-26 22:00", "2024-10-27 06:00", 9)],
)
def test_a_night_across_a_clock_change(world, clock, start, end, hours):
    clock(start)
    entry = check_in(world.worker, open_door(world, "20 V/m"))
    clock(end)
    assert services.check_out(entry, by=None).stay.hours == hours


def test_another_place_moves_the_worker_unless_it_refuses_them(world, clock, entry):
    other, unmeasured = world.make_place("P2"), world.make_place("P3")
    issue_protocol(other, "50 V/m")
    clock("09:00")
    with pytest.raises(ValidationError):
        check_in(world.worker, unmeasured)
    assert queries.open_check_ins().get() == entry
    moved = check_in(world.worker, other)
    assert Stay.objects.get(place=world.place).end == moved.start
    assert queries.admission_of(world.worker, other).time_left == "10 h"


def test_a_reason_given_inside_begins_an_exceptional_stay(world, clock, entry):
    clock("11:30")
    check_in(world.worker, world.place, reason="accident")
    clock("12:00")
    services.check_out(queries.open_check_ins().get(), by=None)
    stays = Stay.objects.order_by("start")
    assert [(each.hours, each.exceptional_reason) for each in stays] == [
        (3.5, ""),
        (0.5, "accident"),
    ]


def test_an_overlap_goes_to_the_supervisor_with_its_times(world, clock, entry):
    clock("09:00")
    record_stay(world.worker, world.place, "2024-03-05 07:30", hours=1)
    services.check_out(entry, by=None)
    assert queries.forgotten_check_outs().get().left_by == at("2024-03-05 09:00")
    assert alerts() == ["unsettled"]
    with pytest.raises(ValidationError, match="already has a stay"):
        services.settle(entry, entry.start, entry.left_by, by=None)
    services.settle(entry, at("2024-03-05 08:30"), entry.left_by, by=None)
    assert queries.admission_of(world.worker, world.place).time_left == "2 h"


@pytest.mark.parametrize("tapped", ["20:00", "2024-03-08 08:00"])
def test_a_forgotten_check_out_invents_no_end_and_overstates_no_time(world, clock, entry, tapped):
    clock(tapped)
    assert queries.inside_now() == []
    assert alerts() == ["unsettled"]
    services.check_out(entry, by=None)
    assert not Stay.objects.exists()
    assert alerts() == ["unsettled"]
    assert queries.admission_of(world.worker, world.place).hours_left == 0

    services.settle(entry, entry.start, at("2024-03-05 09:00"), by=None)
    assert queries.admission_of(world.worker, world.place).time_left == "2 h 30 min"


def test_checking_in_again_hands_the_forgotten_one_over(world, clock, entry):
    clock("2024-03-11 08:00")
    again = check_in(world.worker, world.place)
    assert list(queries.forgotten_check_outs()) == [entry]
    assert [each.inside_here for each in queries.inside_now()] == [again]
    assert not Stay.objects.exists()


def test_leaving_earlier_counts_until_it_was_said(world, clock, entry):
    clock("10:00")
    services.report_left_earlier(entry, by=None)
    clock("15:00")
    assert queries.admission_of(world.worker, world.place).time_left == "1 h 30 min"
    with pytest.raises(ValidationError, match="was out by"):
        services.settle(entry, entry.start, at("2024-03-05 10:01"), by=None)
    with pytest.raises(ValidationError, match="Give a reason"):
        services.settle_without_stay(entry, " ", by=None)
    services.settle_without_stay(entry, "Scanned by mistake.", by=None)
    assert queries.admission_of(world.worker, world.place).time_left == "3 h 30 min"
    with pytest.raises(ValidationError, match="already closed"):
        services.settle(entry, entry.start, at("2024-03-05 09:00"), by=None)

    waiting = [queries.forgotten_check_outs(at(f"2024-03-05 {hour}:00")) for hour in (10, 16)]
    assert [list(each) for each in waiting] == [[entry], []]
    assert not queries.forgotten_check_outs(at("2024-03-05 09:00"))


def test_officers_are_alerted_once_at_80_percent_and_once_at_the_limit(world, clock, entry):
    assert world.staff
    clock("10:47")
    assert alerts() == []
    clock("10:48")
    assert alerts() == ["near_limit"]
    assert "Time left: 42 min" in Notice.objects.get(kind="door/notices/near_limit").body
    services.check_out(entry, by=None)
    check_in(world.worker, world.place)
    clock("11:29")
    assert alerts() == ["near_limit"]
    clock("11:30")
    assert alerts() == alerts() == ["near_limit", "limit"]


def test_an_exceptional_entry_is_told_at_once_and_at_the_tenfold(world, clock):
    check_in(world.worker, open_door(world, "500 V/m"), reason="repair")
    assert alerts() == ["limit"]
    clock("09:24")
    assert alerts() == ["limit", "tenfold"]


def test_check_ins_are_disposed_of_with_their_worker(world, clock, entry):
    clock("11:00")
    assert alerts() == ["near_limit"]
    services.check_out(entry, by=None)
    world.worker.ended_on = date(2024, 3, 5)
    save_worker(world.worker, by=None)
    clock("2045-01-01 08:00")
    dispose(world.worker, "Twenty years have passed.", by=None)
    assert not CheckIn.objects.exists()
    assert verify().is_clean
