"""Events to stays. What does not pair plainly goes to a person, and is never guessed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from enum import StrEnum
from typing import NamedTuple

from emfreg.readers.doors.events import Direction, Event
from emfreg.rules.errors import Message, gettext_noop

REPEAT_WINDOW = timedelta(minutes=1)
LONGEST_STAY = timedelta(hours=16)
# Without directions only its length tells a stay from a night at home: this is more than a
# twelve-hour shift and less than the rest between two eight-hour ones.
LONGEST_UNDIRECTED_STAY = timedelta(hours=13)
_IN_THEN_OUT = (Direction.IN, Direction.OUT)


class Reason(StrEnum):
    NO_EXIT = "no_exit"
    NO_ENTRY = "no_entry"
    TOO_LONG = "too_long"
    NO_DIRECTION = "no_direction"

    @property
    def message(self) -> Message:
        return Message(_EXPLANATIONS[self])


_EXPLANATIONS = {
    Reason.NO_EXIT: gettext_noop("An entry with no exit."),
    Reason.NO_ENTRY: gettext_noop("An exit with no entry."),
    Reason.TOO_LONG: gettext_noop("The entry and the exit are implausibly far apart."),
    Reason.NO_DIRECTION: gettext_noop("No direction, and the punches around it do not pair up."),
}
LONE_REASONS = {
    Direction.IN: Reason.NO_EXIT,
    Direction.OUT: Reason.NO_ENTRY,
    None: Reason.NO_DIRECTION,
}


class Pair(NamedTuple):
    entry: Event
    exit: Event


class Unpaired(NamedTuple):
    event: Event
    reason: Reason


@dataclass(frozen=True)
class Pairing:
    """Every event is in exactly one of these lists."""

    pairs: list[Pair] = field(default_factory=list)
    repeats: list[Event] = field(default_factory=list)
    review: list[Unpaired] = field(default_factory=list)


def pair_events(events: Iterable[Event], *, longest: timedelta = LONGEST_STAY) -> Pairing:
    """Pair each person's events at each place. They may come in any order."""
    histories = defaultdict(list)
    for event in sorted(events, key=_order):
        histories[event.person, event.place].append(event)
    pairing = Pairing()
    for history in histories.values():
        punches = _collapse_repeats(history, pairing)
        for stretch in _pair_directed(punches, longest, pairing):
            for run in _runs(stretch, min(longest, LONGEST_UNDIRECTED_STAY)):
                _pair_alternately(run, pairing)
    return pairing


def _order(event: Event) -> tuple[float, bool, int]:
    # Within one second an exit comes first: it ends one stay, and the entry starts the next.
    return event.moment.timestamp(), event.direction != Direction.OUT, event.reference


def _elapsed(earlier: Event, later: Event) -> timedelta:
    # Subtracting moments of one zone would give clock time, an hour off at a clock change.
    return timedelta(seconds=later.moment.timestamp() - earlier.moment.timestamp())


def _collapse_repeats(history: list[Event], pairing: Pairing) -> list[Event]:
    punches = history[:1]
    for event in history[1:]:
        last = punches[-1]
        turns_back = {last.direction, event.direction} == set(_IN_THEN_OUT)
        if turns_back or _elapsed(last, event) > REPEAT_WINDOW:
            punches.append(event)
        elif event.direction and not last.direction:
            pairing.repeats.append(last)
            punches[-1] = event
        else:
            pairing.repeats.append(event)
    return punches


def _pair_directed(punches: list[Event], longest: timedelta, pairing: Pairing) -> list[list[Event]]:
    """Take each entry that an exit directly follows, and return the stretches left between."""
    stretches: list[list[Event]] = [[]]
    for event in punches:
        stretch = stretches[-1]
        if not (stretch and (stretch[-1].direction, event.direction) == _IN_THEN_OUT):
            stretch.append(event)
            continue
        pair = Pair(stretch.pop(), event)
        if _elapsed(*pair) <= longest:
            pairing.pairs.append(pair)
        else:
            pairing.review.extend(Unpaired(punch, Reason.TOO_LONG) for punch in pair)
        stretches.append([])
    return stretches


def _runs(stretch: list[Event], longest: timedelta) -> Iterator[list[Event]]:
    """Split at every gap too long to be a stay."""
    run: list[Event] = []
    for event in stretch:
        if run and _elapsed(run[-1], event) > longest:
            yield run
            run = []
        run.append(event)
    yield run


def _pair_alternately(run: list[Event], pairing: Pairing) -> None:
    """With one punch missing nobody can tell which, so the whole run goes to review."""
    entries, exits = run[::2], run[1::2]
    if (
        len(entries) == len(exits)
        and all(event.direction != Direction.OUT for event in entries)
        and all(event.direction != Direction.IN for event in exits)
    ):
        pairing.pairs.extend(map(Pair, entries, exits))
    else:
        pairing.review.extend(Unpaired(event, LONE_REASONS[event.direction]) for event in run)
