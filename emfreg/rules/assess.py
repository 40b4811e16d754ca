"""Judging a table of stays, with no database."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from emfreg.rules.cycles import LONGEST_CYCLE_DAYS, WORKING_WEEK
from emfreg.rules.errors import InputError, Message, gettext_noop
from emfreg.rules.fields import STATIONARY, Antenna, Audience, Component
from emfreg.rules.ruleset import Judgement, RuleSet, Stay
from emfreg.rules.units import Level, check_frequency

_LONGEST_STAY_HOURS = LONGEST_CYCLE_DAYS * 24
_UNEQUAL_HOURS = gettext_noop(
    "The rows of stay “%(stay)s” differ in hours. They were taken to start together."
)


@dataclass(frozen=True)
class Row:
    """Rows with one `stay` label are simultaneous. A row without a label stands alone."""

    hz: float
    level: Level
    hours: float
    stay: str = ""
    antenna: Antenna = STATIONARY
    exceptional: bool = False

    def __post_init__(self) -> None:
        check_frequency(self.hz)
        if not 0 <= self.hours <= _LONGEST_STAY_HOURS:
            raise InputError(
                gettext_noop("A stay lasts from 0 to %(hours)s hours."), hours=_LONGEST_STAY_HOURS
            )


def assess(
    rows: Sequence[Row],
    rule_set: RuleSet,
    audience: Audience = Audience.WORKERS,
    shifts: int = WORKING_WEEK.shifts,
) -> Judgement:
    """Judge the rows as one work cycle, or as one calendar week for the public."""
    if not rows:
        raise InputError(gettext_noop("There are no rows to assess."))
    if not 1 <= shifts <= LONGEST_CYCLE_DAYS:
        raise InputError(
            gettext_noop("A work cycle has from 1 to %(shifts)s shifts."), shifts=LONGEST_CYCLE_DAYS
        )
    groups = defaultdict(list)
    for number, row in enumerate(rows):
        groups[row.stay or number].append(row)
    stays = [stay for group in groups.values() for stay in _stays(group)]
    judgement = rule_set.judge(stays, audience, shifts)
    unequal = [
        Message(_UNEQUAL_HOURS, {"stay": label})
        for label, group in groups.items()
        if len({row.hours for row in group}) > 1
    ]
    return replace(judgement, warnings=(*judgement.warnings, *unequal))


def _stays(rows: Sequence[Row]) -> Iterator[Stay]:
    """Simultaneous rows start together, and each drops out when its hours are over."""
    if len({row.exceptional for row in rows}) > 1:
        raise InputError(
            gettext_noop("Stay “%(stay)s” is marked exceptional in only some of its rows."),
            stay=rows[0].stay,
        )
    elapsed = 0.0
    for hours in sorted({row.hours for row in rows}):
        components = (Component.at(r.hz, r.level, r.antenna) for r in rows if r.hours >= hours)
        yield Stay(tuple(components), hours - elapsed, rows[0].exceptional)
        elapsed = hours
