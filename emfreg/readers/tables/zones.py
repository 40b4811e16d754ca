"""Local clock time to UTC, in which a difference is elapsed time even across a clock change."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from emfreg.readers.errors import Question
from emfreg.readers.tables.dates import DAY, Clock
from emfreg.rules.errors import Message, gettext_noop

# Answers every doubt about a clock change that has no answer of its own.
CLOCK = "clock"
SUMMER = "summer"
WINTER = "winter"
_CHOICES = {
    SUMMER: Message(gettext_noop("Summer time")),
    WINTER: Message(gettext_noop("Winter time")),
}
_REPEATED = gettext_noop(
    "%(time)s occurred twice, because the clocks went back that night. "
    "Add the offset: %(summer)s for summer time or %(winter)s for winter time."
)
_SKIPPED = gettext_noop(
    "%(time)s did not exist, because the clocks went forward that night. "
    "Correct it, or add the offset: %(summer)s for summer time or %(winter)s for winter time."
)


def possible_moments(day: date, clock: Clock, zone: tzinfo) -> tuple[datetime, datetime]:
    """The moment read as summer time and as winter time. They differ only at a clock change."""
    if clock.offset is not None:
        moment = datetime.combine(day, time(), UTC) + clock.since_midnight - clock.offset
    elif midnight := _steady_midnight(day, zone):
        moment = midnight + clock.since_midnight
    else:
        local = _local(day, clock.since_midnight, zone)
        moments = local.astimezone(UTC), local.replace(fold=1).astimezone(UTC)
        return min(moments), max(moments)
    return moment, moment


def clock_question(key: str, day: date, clock: Clock, zone: tzinfo) -> Question:
    local = _local(day, clock.since_midnight, zone)
    before, after = f"{local:%z}", f"{local.replace(fold=1):%z}"
    is_repeated = int(before) > int(after)
    summer, winter = (before, after) if is_repeated else (after, before)
    params = {"time": f"{local:%d.%m.%Y %H:%M}", "summer": summer, "winter": winter}
    return Question(Message(_REPEATED if is_repeated else _SKIPPED, params), key, _CHOICES)


def _local(day: date, since_midnight: timedelta, zone: tzinfo) -> datetime:
    return datetime.combine(day, time(), zone) + since_midnight


@lru_cache(maxsize=16384)
def _steady_midnight(day: date, zone: tzinfo) -> datetime | None:
    """The start of a day on which the clocks do not change, which spares a look-up per row."""
    start, end = _local(day, timedelta(), zone), _local(day, DAY, zone).replace(fold=1)
    return start.astimezone(UTC) if start.utcoffset() == end.utcoffset() else None
