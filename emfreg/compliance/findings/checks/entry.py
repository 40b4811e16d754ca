"""§ 6: stays. However many there are, each worker gives one line."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db.models import Count, F, Max, Min, Q, QuerySet, Sum
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import duties
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.core import text
from emfreg.exposure import queries as exposure
from emfreg.exposure.models import CycleTotal
from emfreg.workers.models import Worker

STAY_WITHOUT_CONDITIONS = Kind(
    "stay_without_conditions",
    duties.ENTRY,
    Urgency.URGENT,
    _(
        "The worker stayed in a controlled place without fitness, instruction "
        "or acquaintance with the rules."
    ),
)
STAY_UNASSESSED = Kind(
    "stay_unassessed",
    duties.ENTRY,
    Urgency.URGENT,
    _("The worker has stays whose dose is not known."),
    _("See the stays"),
)


@check()
def stays_without_conditions(situation: Situation) -> Iterator[Finding]:
    """It is urgent while the cycle lasts or has just ended; after that it is only on record."""
    cycles = exposure.cycles_lacking_conditions(exposure.Window(situation.horizon, situation.day))
    for worker, tally in _by_worker(cycles, "stays_lacking_conditions"):
        is_fresh = situation.day <= tally["last"] + timedelta(days=7)
        yield STAY_WITHOUT_CONDITIONS.found(
            situation,
            worker,
            tally["first"],
            detail=gettext("Stays: %(total)d, in the cycles from %(first)s to %(last)s.")
            % _shown(tally),
            ended=None if is_fresh else tally["last"],
            is_historical=tally["is_historical"],
            count=tally["total"],
        )


@check()
def stays_unassessed(situation: Situation) -> Iterator[Finding]:
    """A protocol can be valid for the past, so this stays open until the dose is known."""
    cycles = exposure.unassessed_cycles(exposure.Window(last_day=situation.day))
    recent = Q(last_day__gte=situation.horizon) | Q(last_day__gte=F("operator__records_from"))
    for worker, tally in _by_worker(cycles.filter(recent), "unassessed_hours"):
        span = {"first_day": tally["first"].isoformat(), "last_day": tally["last"].isoformat()}
        shown = _shown(tally) | {"total": text.hours(tally["total"])}
        yield STAY_UNASSESSED.found(
            situation,
            worker,
            tally["first"],
            reverse("exposure:stays", query={"worker": worker.pk, **span}),
            detail=gettext("Time: %(total)s, in the cycles from %(first)s to %(last)s.") % shown,
            is_historical=tally["is_historical"],
            count=tally["cycles"],
        )


def _by_worker(cycles: QuerySet[CycleTotal], column: str) -> list[tuple[Worker, Any]]:
    """Apart for the cycles before the operator's records began."""
    tallies = list(
        cycles.values("worker", is_historical=Q(last_day__lt=F("operator__records_from")))
        .annotate(
            total=Sum(column), cycles=Count("pk"), first=Min("first_day"), last=Max("last_day")
        )
        .order_by("worker")
    )
    workers = Worker.objects.filter(pk__in={tally["worker"] for tally in tallies}).in_bulk()
    return [(workers[tally["worker"]], tally) for tally in tallies]


def _shown(tally: dict[str, Any]) -> dict[str, Any]:
    return tally | {"first": text.day(tally["first"]), "last": text.day(tally["last"])}
