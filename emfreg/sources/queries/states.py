from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from operator import attrgetter

from django.db.models import OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce
from django.utils.translation import gettext

from emfreg.core.display import Status
from emfreg.rules.clock import local_date, start_of_day
from emfreg.sources.models import Source, SourceState


def state_history(source: Source) -> list[SourceState]:
    """Oldest first, with the unsaved state that `in_use_since` implies. Prefetch `states`."""
    states = list(source.states.all())
    if source.in_use_since:
        start = start_of_day(source.in_use_since)
        states.insert(0, SourceState(source=source, state=SourceState.State.NORMAL, since=start))
    return sorted(states, key=lambda state: state.since)


def state_at(source: Source, moment: datetime) -> SourceState | None:
    """None before the source was first put into operation."""
    return state_among(state_history(source), moment)


def state_among(history: Sequence[SourceState], moment: datetime) -> SourceState | None:
    """For asking one `state_history` about many moments."""
    index = bisect_right(history, moment, key=attrgetter("since"))
    return history[index - 1] if index else None


def first_run(source: Source) -> datetime | None:
    return next((each.since for each in state_history(source) if each.is_running), None)


def current_state(source: Source) -> SourceState | None:
    """The last state recorded, even if the user's watch ran a little ahead."""
    return next(reversed(state_history(source)), None)


def status_of(source: Source) -> Status:
    state = current_state(source)
    return state.status if state else Status(gettext("Not yet in operation"), "idle")


def sources_in_service() -> QuerySet[Source]:
    """All that have not been decommissioned, whether they run or not."""
    last = SourceState.objects.filter(source=OuterRef("pk")).order_by("-since", "-pk")
    sources = Source.objects.alias(
        last_state=Coalesce(Subquery(last.values("state")[:1]), Value(""))
    )
    return sources.exclude(last_state=SourceState.State.DECOMMISSIONED)


def decommissioning_days(operator_ids: Iterable[int]) -> dict[int, date]:
    """By source, for those that were decommissioned."""
    states = SourceState.objects.filter(
        operator__in=operator_ids, state=SourceState.State.DECOMMISSIONED
    )
    return {pk: local_date(since) for pk, since in states.values_list("source", "since")}
