from datetime import UTC, datetime

import pytest

from emfreg.readers.doors import Direction, Event, read_door_log
from tests.readers.files import ATTLOG

MORNING = datetime(2026, 3, 4, 5, tzinfo=UTC)
AFTERNOON = datetime(2026, 3, 4, 13, tzinfo=UTC)


@pytest.mark.parametrize("line_end", ["\r\n", "\n"])
def test_attlog(line_end: str) -> None:
    first, second, third = read_door_log(ATTLOG.replace("\r\n", line_end).encode()).events
    assert first == Event(1, "007", MORNING, Direction.IN)
    assert second == Event(2, "007", AFTERNOON, Direction.OUT)
    assert (third.person, third.direction) == ("12", None)


@pytest.mark.parametrize(
    "data",
    [
        "Osobné číslo;Dátum;Čas;Smer;Dvere\n"
        "007;4.3.2026;6:00;Príchod;A\n007;4.3.2026;14:00;Odchod;A",
        "Person ID,Time,Door\n'007,2026-03-04 06:00,A (In)\n'007,2026-03-04 14:00,A (Out)",
        "ID,Date,Status,Door\n007,4.3.2026 6:00,Check-in,A\n007,4.3.2026 14:00,Check-out,A",
    ],
)
def test_one_event_a_row(data: str) -> None:
    assert read_door_log(data).events == [
        Event(2, "007", MORNING, Direction.IN, "A"),
        Event(3, "007", AFTERNOON, Direction.OUT, "A"),
    ]


def test_brackets_that_name_no_direction_belong_to_the_door() -> None:
    [event] = read_door_log("ID;Time;Door\n7;4.3.2026 6:00;Hala (sever)").events
    assert (event.place, event.direction) == ("Hala (sever)", None)


def test_every_row_is_an_event_or_rejected() -> None:
    log = read_door_log(
        "ID;Time;Status\n7;4.3.2026 6:00;in\n7;4.3.2026 7:00;Denied\n;4.3.2026 8:00;in\n"
        "7;25.10.2026 2:30;out"
    )
    assert [event.reference for event in log.events] == [2]
    assert [error.line for error in log.rejected] == [3, 4, 5]


def test_a_device_stuck_on_one_direction_gets_a_warning() -> None:
    stuck = ATTLOG.replace("\t1\t1\t1", "\t1\t0\t1").replace("255", "0")
    assert read_door_log(stuck).warnings
    log = read_door_log(stuck, ignore_direction=True)
    assert ({event.direction for event in log.events}, log.warnings) == ({None}, [])


def test_a_damaged_first_row_does_not_hide_an_attlog() -> None:
    log = read_door_log("\t1\t0\r\n" + ATTLOG)
    assert (len(log.events), [error.line for error in log.rejected]) == (3, [1])
