from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emfreg.readers.doors import Direction, Event, Reason, pair_events
from emfreg.rules.clock import LOCAL_ZONE

IN, OUT = Direction.IN, Direction.OUT
MIDNIGHT = datetime(2026, 3, 2, tzinfo=LOCAL_ZONE)
Punch = tuple[float, Direction | None]


def events(*punches: Punch) -> list[Event]:
    return [
        Event(index, "7", MIDNIGHT + timedelta(hours=hour), direction)
        for index, (hour, direction) in enumerate(punches)
    ]


def undirected(*hours: float) -> list[Punch]:
    return [(hour, None) for hour in hours]


CASES = {
    "a shift": ([(6, IN), (14, OUT)], [(0, 1)], {}),
    "out of order": ([(14, OUT), (6, IN)], [(1, 0)], {}),
    "repeats": ([(6, IN), (6.01, IN), (14, OUT), (14.01, OUT)], [(0, 2)], {}),
    "a quick visit": ([(6, IN), (6.01, OUT)], [(0, 1)], {}),
    "back to back": ([(6, IN), (9, IN), (9, OUT), (14, OUT)], [(0, 2), (1, 3)], {}),
    "missing exit": ([(6, IN), (9, IN), (14, OUT)], [(1, 2)], {0: Reason.NO_EXIT}),
    "missing entry": ([(5, OUT), (6, IN), (14, OUT)], [(1, 2)], {0: Reason.NO_ENTRY}),
    "too long": ([(6, IN), (38, OUT)], [], {0: Reason.TOO_LONG, 1: Reason.TOO_LONG}),
    "half directed": ([(6, IN), (14, None)], [(0, 1)], {}),
    "a repeat that adds a direction": ([(6, None), (6.01, IN), (14, OUT)], [(1, 2)], {}),
    "undirected nights": (undirected(22, 30, 46, 54), [(0, 1), (2, 3)], {}),
    "a night at home is no stay": (undirected(14, 30, 38), [(1, 2)], {0: Reason.NO_DIRECTION}),
    "an odd day": (undirected(6, 10, 14), [], dict.fromkeys(range(3), Reason.NO_DIRECTION)),
}


@pytest.mark.parametrize("case", CASES)
def test_pairing(case: str) -> None:
    punches, pairs, review = CASES[case]
    pairing = pair_events(events(*punches))
    assert [(pair.entry.reference, pair.exit.reference) for pair in pairing.pairs] == pairs
    assert {event.reference: reason for event, reason in pairing.review} == review


@pytest.mark.parametrize(("person", "place"), [("8", ""), ("7", "Hala")])
def test_other_people_and_places_do_not_pair(person: str, place: str) -> None:
    other = Event(1, person, MIDNIGHT + timedelta(hours=8), OUT, place)
    assert pair_events([*events((6, IN)), other]).pairs == []


def test_length_is_elapsed_time_across_a_clock_change() -> None:
    entry = Event(0, "7", datetime(2026, 10, 24, 14, tzinfo=LOCAL_ZONE), IN)
    exit_ = Event(1, "7", datetime(2026, 10, 25, 6, tzinfo=LOCAL_ZONE), OUT)
    assert pair_events([entry, exit_]).pairs == []


@settings(derandomize=True, database=None)
@given(
    st.lists(st.tuples(st.integers(0, 60) | st.floats(0, 0.1), st.sampled_from([IN, OUT, None])))
)
def test_every_event_is_accounted_for_once(punches: list[Punch]) -> None:
    pairing = pair_events(events(*punches))
    paired = [event for pair in pairing.pairs for event in pair]
    outcomes = [*paired, *pairing.repeats, *(event for event, _ in pairing.review)]
    assert sorted(event.reference for event in outcomes) == list(range(len(punches)))
    assert all(pair.entry.moment < pair.exit.moment for pair in pairing.pairs)
