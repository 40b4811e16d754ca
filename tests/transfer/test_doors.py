import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from emfreg.exposure.models import Stay
from emfreg.readers.doors import Direction
from emfreg.transfer import queries, services
from emfreg.transfer.models import Dismissal, DoorEvent
from tests.transfer.builders import (
    STAYS,
    attlog,
    cancelled,
    checked,
    door_log,
    figures,
    imported,
    lone_entry,
    worked,
)
from tests.world import at


def hours():
    return [stay.hours for stay in Stay.objects.order_by("start")]


def doubts():
    return list(queries.waiting_events().order_by("moment").values_list("doubt", flat=True))


def test_every_punch_is_paired_a_repeat_or_in_review(world):
    record = door_log(
        world,
        *("02 06:00:00 0", "02 06:00:20 0", "02 14:00:00 1"),
        *("03 06:00:00 0", "04 14:00:00 1", "05 14:00:00 1", "06 06:00:00 0"),
    )

    assert hours() == [8]
    assert doubts() == ["too_long", "too_long", "no_entry", "no_exit"]
    assert record.job.figures == {
        **{"rows": 7, "created": 7, "unchanged": 0, "rejected": 0},
        **{"stays": 1, "repeats": 1, "review": 4},
    }


def test_punches_without_direction_pair_only_in_even_runs(world):
    door_log(world, "02 06:00:00 255", "02 10:00:00 255", "04 06:00:00 255")
    assert (hours(), doubts()) == ([4], ["no_direction"])


def test_an_overlapping_download_adds_only_its_new_punches(world):
    first = ["02 06:00:00 0", "02 14:00:00 1", "03 06:00:00 0"]
    door_log(world, *first)

    assert figures(door_log(world, *first)) == [3, 0, 3, 0]
    assert figures(door_log(world, "02 06:00:00 255", "03 06:00:00 255")) == [2, 0, 2, 0]
    assert figures(door_log(world, *first[1:], "02 14:00:30 1", "03 09:00:00 1")) == [4, 2, 2, 0]
    assert (hours(), doubts()) == ([8, 3], [])


@pytest.mark.parametrize(("which", "doubt"), [(0, "no_entry"), (1, "no_exit")])
def test_cancelling_either_file_of_a_pair_reopens_the_other_punch(world, which, doubt):
    records = door_log(world, "02 06:00:00 0"), door_log(world, "02 14:00:00 1")
    cancelled(world, records[which])
    assert (hours(), doubts()) == ([], [doubt])


def test_a_pair_that_clashes_with_a_stay_goes_to_review(world):
    world.worker, world.place  # noqa: B018
    imported(world, "stays", STAYS + "007;P1;2.3.2026 8:00;2.3.2026 9:00")
    door_log(world, "02 06:00:00 0", "02 14:00:00 1")
    assert (hours(), doubts()) == ([1], ["overlap", "overlap"])


def test_an_unknown_person_is_rejected(world):
    record = checked(world, "door-log", attlog("02 06:00:00 0", person="5"), place=world.place)
    assert figures(record) == [1, 0, 0, 1]


def test_a_log_of_several_doors_asks_which_is_meant(world):
    world.worker  # noqa: B018
    rows = ["ID;Čas;Dvere", "007;2.3.2026 6:00;Hala (In)", "007;2.3.2026 7:00;Hala (Out)"]
    table = "\n".join([*rows, "007;2.3.2026 8:00;Jedáleň (In)"])
    record = checked(world, "door-log", table, place=world.place)
    assert list(record.job.questions) == ["door"]

    services.adjust(record, {}, {"door": "Hala"}, by=world.staff)

    assert figures(worked(record)) == [3, 2, 0, 1]


def test_a_supervisor_gives_the_missing_time(world, client_of):
    url = reverse("transfer:settle", args=[lone_entry(world).pk])
    client = client_of(world.staff)

    assert "after the start" in client.post(url, {"end": "2. 3. 2026 5:00"}).text
    assert doubts() == ["no_exit"]
    assert client.post(url, {"end": "2. 3. 2026 13:00"}).status_code == 302
    assert "dealt with" in client.post(url, {"end": "2. 3. 2026 14:00"}).text

    door_log(world, "02 06:00:00 0")
    assert (hours(), doubts()) == ([7], [])


def test_a_long_pair_that_was_real_is_settled_in_one_step(world):
    door_log(world, "02 06:00:00 0", "02 23:00:00 1")
    entry, exit = DoorEvent.objects.order_by("moment")
    services.settle_event(entry, entry.moment, exit.moment, by=world.staff)
    assert (hours(), doubts()) == ([17], [])


def test_a_dismissal_needs_a_reason_and_is_kept(world):
    event = lone_entry(world)
    with pytest.raises(ValidationError):
        services.dismiss_event(event, " ", by=world.staff)

    services.dismiss_event(event, "Tested the reader", by=world.staff)

    assert (hours(), doubts(), Dismissal.objects.get().reason) == ([], [], "Tested the reader")


def test_single_events_pair_as_they_arrive(world):
    def punch(time, direction):
        moment = at(f"2026-03-02 {time}")
        return services.record_door_event(world.worker, world.place, moment, direction, by=None)

    assert punch("06:00", Direction.IN).state == "waiting"
    assert [queries.count_for_review(at(f"2026-03-0{day} 12:00")) for day in (2, 3)] == [0, 1]
    assert punch("06:00:30", Direction.IN).state == "repeat"
    assert punch("14:00", Direction.OUT) == punch("14:00", Direction.OUT)
    assert punch("14:00:40", Direction.OUT).state == "repeat"
    assert (hours(), doubts()) == ([8], [])
