"""Exceedances follow the verdicts of cycles: they open, are withdrawn, and open again."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from emfreg.accounts.models import Organisation, User
from emfreg.core import text
from emfreg.core.export.cells import chunks
from emfreg.core.scoping import unscoped
from emfreg.exceedances import queries
from emfreg.exceedances.models import Assessment, Exceedance, Reconsideration, Report, SiteConcerned
from emfreg.exposure.engine.visits import touching
from emfreg.exposure.models import Stay
from emfreg.exposure.signals import CycleChange
from emfreg.ledger import canonical
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action
from emfreg.outbox import services as outbox
from emfreg.rules.clock import local_date
from emfreg.rules.cycles import Cycle
from emfreg.rules.decree.totals import CycleTotals, Verdict
from emfreg.sources.models import Site

#: Above this many at once, exceedances share their ledger entries and their alert.
FEW = 10

Key = tuple[int, Cycle]


@dataclass
class Whereabouts:
    """Where, and until when, a worker stayed in a cycle."""

    site_ids: set[int] = field(default_factory=set)
    ends: list[datetime] = field(default_factory=list)


def reconsider(operator_id: int, changes: Sequence[CycleChange], *, by: User | None) -> None:
    """Runs under the operator's lock and in its scope, with the totals already stored."""
    known = Exceedance.objects.filter(
        worker__in={each.worker_id for each in changes},
        first_day__in={each.cycle.first_day for each in changes},
    )
    exceedances = {
        (each.worker_id, each.cycle): each for each in known.prefetch_related("reconsiderations")
    }
    stayed = _whereabouts([(each.worker_id, each.cycle) for each in changes])
    opened: list[Exceedance] = []
    reconsidered: list[Reconsideration] = []
    alarming: list[tuple[Exceedance, Assessment]] = []
    withdrawn: list[Exceedance] = []
    for change in changes:
        key, cycle = (change.worker_id, change.cycle), change.cycle
        exceedance = exceedances.get(key)
        before = exceedance.assessments[-1] if exceedance else None
        verdict = change.after.verdict if change.after else Verdict.WITHIN
        was_open = before is not None and before.is_exceedance
        if not (was_open or verdict.opens_exceedance) or (before and before.verdict == verdict):
            continue
        figures = _figures(change, before, stayed[key]) | {"operator_id": operator_id}
        if exceedance is None:
            days = {"first_day": cycle.first_day, "last_day": cycle.last_day}
            exceedance = Exceedance(worker_id=key[0], shifts=cycle.shifts, **days, **figures)
            exceedances[key] = exceedance
            opened.append(exceedance)
            alarming.append((exceedance, exceedance))
            continue
        reconsidered.append(Reconsideration(exceedance=exceedance, **figures))
        if not verdict.opens_exceedance:
            withdrawn.append(exceedance)
        elif not was_open or verdict == Verdict.EXCEEDED:
            alarming.append((exceedance, reconsidered[-1]))

    _store(opened, by=by)
    _store(reconsidered, by=by)
    _link_sites({each: stayed[key] for key, each in exceedances.items() if key in stayed})
    _alert(Organisation.objects.get(pk=operator_id), alarming, by=by)
    _take_back(withdrawn, by=by)


def refresh_sites(exceedance: Exceedance) -> None:
    """A stay can move to another site and leave the cycle's totals as they were."""
    key = (exceedance.worker_id, exceedance.cycle)
    _link_sites({exceedance: _whereabouts([key])[key]})


def _figures(change: CycleChange, before: Assessment | None, stayed: Whereabouts) -> dict[str, Any]:
    totals = change.after or CycleTotals(change.cycle.shifts)
    if before and before.is_exceedance and totals.verdict != Verdict.EXCEEDED:
        occurred_at = before.occurred_at
    else:
        occurred_at = change.stay.end if change.stay else max(stayed.ends)
    return {
        "verdict": totals.verdict.value,
        "share": totals.share,
        "stay": change.stay,
        "occurred_at": occurred_at,
    }


def _whereabouts(keys: Sequence[Key]) -> dict[Key, Whereabouts]:
    found = {key: Whereabouts() for key in keys}
    cycles_of = defaultdict(list)
    for worker_id, cycle in found:
        cycles_of[worker_id].append(cycle)
    for workers in chunks(cycles_of.items(), 100):
        spans = [
            touching(min(each.start for each in cycles), max(each.end for each in cycles))
            & Q(worker=worker_id)
            for worker_id, cycles in workers
        ]
        with unscoped():  # Or SQLite reads every stay of the operator, by that index.
            stays = Stay.objects.filter(Q(*spans, _connector=Q.OR))
        for worker_id, site_id, start, end in stays.values_list(
            "worker", "place__site", "start", "end"
        ).iterator():
            for cycle in cycles_of[worker_id]:
                if start < cycle.end and cycle.start < end:
                    found[worker_id, cycle].site_ids.add(site_id)
                    found[worker_id, cycle].ends.append(end)
    return found


def _store(records: Sequence[Assessment], *, by: User | None) -> None:
    if len(records) <= FEW:
        for record in records:
            ledger.add(record, by=by)
        return
    model, now = type(records[0]), timezone.now()
    by_worker = defaultdict(list)
    for record in records:
        record.entered_at, record.entered_by = now, by
        by_worker[record.subject_id].append(record)
    model._base_manager.bulk_create(records, batch_size=500)
    for worker_id, own in by_worker.items():
        ledger.record_batch(
            model,
            [canonical.row_of(record) for record in own],
            organisation_id=own[0].operator_id,
            worker_id=worker_id,
            by=by,
            action=Action.CREATED,
        )


def _link_sites(stayed: dict[Exceedance, Whereabouts]) -> None:
    """A cycle left without stays keeps the sites that it had."""
    wanted = {each.pk: where.site_ids for each, where in stayed.items() if where.site_ids}
    linked = set()
    for link in SiteConcerned.objects.filter(exceedance__in=wanted):
        linked.add((link.exceedance_id, link.site_id))
        if link.applies != (link.site_id in wanted[link.exceedance_id]):
            link.applies = not link.applies
            link.save(update_fields=["applies"])
    sites = Site.objects.in_bulk(set().union(*wanted.values()))
    SiteConcerned.objects.bulk_create(
        SiteConcerned(
            operator_id=site.operator_id,
            exceedance_id=pk,
            site=site,
            institute_id=site.institute_id,
            authority_id=site.authority_id,
        )
        for pk, site_ids in wanted.items()
        for site in (sites[site_id] for site_id in sorted(site_ids))
        if (pk, site.pk) not in linked
    )


def _alert(
    operator: Organisation, found: Iterable[tuple[Exceedance, Assessment]], *, by: User | None
) -> None:
    recent = [each for each, why in found if local_date(why.occurred_at) >= operator.records_from]
    if len(recent) > FEW:
        context = {"count": len(recent), "url": text.full_url(reverse("exceedances:list"))}
        site = recent[0].sites_concerned.all()[0].site
        outbox.notify(operator, "exceedances/notices/many_opened", site, context, by=by)
        return
    for course in queries.courses(Exceedance.objects.filter(pk__in=[each.pk for each in recent])):
        context = {"course": course}
        outbox.notify(operator, "exceedances/notices/opened", course.exceedance, context, by=by)


def _take_back(withdrawn: Sequence[Exceedance], *, by: User | None) -> None:
    """Bodies that had a report learn that it no longer holds."""
    reported = Report.objects.filter(exceedance__in=withdrawn).values("exceedance")
    for course in queries.courses(Exceedance.objects.filter(pk__in=reported)):
        exceedance = course.exceedance
        if course.is_historical:
            continue
        told = {body for report in course.reports for body in report.bodies.all()}
        for body in sorted(told, key=lambda body: body.pk):
            outbox.notify(
                body, "exceedances/notices/withdrawn", exceedance, {"course": course}, by=by
            )
