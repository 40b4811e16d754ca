"""A digest of a place's levels over time, to tell which time a change has touched."""

import hashlib
from collections.abc import Sequence
from datetime import datetime
from itertools import groupby
from operator import attrgetter

from emfreg.exposure.engine.levels import PlaceHistory
from emfreg.exposure.engine.visits import ALL_TIME
from emfreg.rules.clock import in_utc, start_of_day
from emfreg.rules.levels import Reading, SourceState

_EARLIEST, _LATEST = map(start_of_day, ALL_TIME)

Steps = Sequence[Sequence[str]]


def steps_of(history: PlaceHistory) -> Steps:
    """Of the inputs rather than their sum: a stay may have had any of the sources switched off."""
    # The links also decide which operating rules a worker must know.
    constants = float(history.shift_hours), history.linked_ids
    states: dict[int, tuple[float, bool]] = {}
    readings: list[Reading] = []
    in_force = _in_force(readings)
    events: list[tuple[datetime, SourceState | Reading]] = [
        *((state.since, state) for state in history.states),
        *((reading.valid_from, reading) for reading in history.readings),
    ]
    steps = {}
    for moment, event in sorted(events, key=lambda pair: pair[0]):
        if isinstance(event, Reading):
            readings.append(event)
            in_force = _in_force(readings)
        else:
            states[event.source_id] = (float(event.power_ratio), event.provisional)
        running = [(pk, state) for pk, state in sorted(states.items()) if state[0]]
        since = in_utc(max(moment, _EARLIEST)).isoformat()
        steps[since] = _digest((constants, in_force, running))
    return [list(step) for step in steps.items()]


def span_of_change(old: Steps, new: Steps) -> tuple[datetime, datetime] | None:
    before, after = ({datetime.fromisoformat(at): each for at, each in s} for s in (old, new))
    moments = sorted({*before, *after})
    was = now = ""
    changed: list[datetime] = []
    for start, end in zip(moments, [*moments[1:], _LATEST], strict=True):
        was, now = before.get(start, was), after.get(start, now)
        if was != now:
            changed += [start, end]
    return (changed[0], changed[-1]) if changed else None


def _in_force(readings: Sequence[Reading]) -> str:
    """Those of neighbours, and those that are the latest word on some source."""
    ranked = sorted((each for each in readings if each.components), key=attrgetter("protocol_rank"))
    latest = {source: each.protocol_rank for each in ranked for source in each.source_ids}
    counted = [
        each
        for each in ranked
        if not each.source_ids or each.protocol_rank in map(latest.get, each.source_ids)
    ]
    # Only the order of the ranks has meaning; their values depend on what else was read.
    by_protocol = groupby(counted, key=attrgetter("protocol_rank"))
    return _digest([list(map(_content, own)) for _rank, own in by_protocol])


def _content(reading: Reading) -> object:
    sources = sorted(reading.source_ids), sorted(reading.missed_ids)
    return sources, reading.neighbour, reading.components


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]
