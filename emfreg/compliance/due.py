"""What falls due soon, for every operator in scope, in a constant number of queries."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import Any

from django.db.models import F, OuterRef, Q, Subquery
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.compliance import current_law, duties
from emfreg.compliance.deadline import Due
from emfreg.compliance.situation import Situation
from emfreg.core.layout import Action
from emfreg.faults.models import Removal, RemovalDate
from emfreg.oversight import queries as oversight
from emfreg.oversight.models import Thread
from emfreg.sources.models import Measure
from emfreg.surveys import queries as surveys
from emfreg.surveys.models import Instrument
from emfreg.workers.models import Acquaintance, Fitness, Instruction, Qualification
from emfreg.workers.queries import at_work

__all__ = ["SOON", "Due", "due_in", "falling_due"]

SOON = timedelta(days=30)

# The latest medical check decides, and the instruction that lasts longest.
_LONGEST = F("valid_until").desc(nulls_first=True)
_CONDITIONS: list[tuple[str, type[Qualification], list[Any], StrOrPromise]] = [
    ("fitness", Fitness, ["-since", "-pk"], _("Fitness runs out")),
    ("instruction", Instruction, [_LONGEST], _("Instruction runs out")),
    ("acquaintance", Acquaintance, ["-since", "-pk"], _("Acquaintance with the rules runs out")),
]


def falling_due(at: datetime | None = None, within: timedelta = SOON) -> list[Due]:
    """Soonest first. What ran out in the last 90 days, and is no finding, is still listed."""
    return due_in(Situation.as_at(at), within)


def due_in(situation: Situation, within: timedelta = SOON) -> list[Due]:
    until = situation.day + within
    found = [
        *_entry_conditions(situation, until),
        *_calibrations(situation),
        *_maintenance(situation),
        *_notices(situation),
        *_removals(situation),
        *_orders(situation),
        *_measures(situation, until),
        *current_law.public_assessments(situation, until),
        *current_law.risk_assessments(situation),
        *current_law.medical_checks(situation, until),
        *current_law.risk_work_reports(situation, situation.day.year - 1),
        *current_law.risk_work_reports(situation, situation.day.year),
    ]
    return sorted(
        (
            due
            for due in found
            if (situation.day if due.becomes_finding else situation.horizon) <= due.day <= until
        ),
        key=lambda due: (due.day, due.kind),
    )


def _entry_conditions(situation: Situation, until: date) -> Iterator[Due]:
    for kind, model, order, title in _CONDITIONS:
        held = model.objects.filter(worker=OuterRef("pk"), since__lte=situation.day)
        last_day = Subquery(held.order_by(*order).values("valid_until")[:1])
        workers = at_work(situation.day).annotate(last_day=last_day)
        for worker in workers.filter(last_day__range=(situation.horizon, until)):
            if worker.ended_on is None or worker.last_day < worker.ended_on:
                url = reverse(f"workers:{kind}_add", query={"workers": worker.pk})
                operator, renew = situation.operator_of(worker), Action(gettext("Renew"), url)
                yield Due(
                    kind, title, duties.ENTRY, operator, worker, worker.last_day, renew, False
                )


def _calibrations(situation: Situation) -> Iterator[Due]:
    for instrument in Instrument.objects.prefetch_related("calibrations"):
        if calibration := instrument.calibration_on(situation.day):
            yield Due(
                "calibration",
                gettext("Calibration runs out"),
                None,
                situation.operator_of(instrument),
                instrument,
                calibration.last_valid_day,
                Action.to(gettext("Record a calibration"), "surveys:calibrate", instrument.pk),
                becomes_finding=False,
            )


def _maintenance(situation: Situation) -> Iterator[Due]:
    for task, day in situation.maintenance:
        title = gettext("Maintenance of %(source)s") % {"source": task.source.code}
        done = Action.to(gettext("Record maintenance"), "sources:task_done", task.pk)
        yield Due("maintenance", title, duties.UPKEEP, situation.operator_of(task), task, day, done)


def _notices(situation: Situation) -> Iterator[Due]:
    ahead = surveys.scheduled_tests(situation.at).prefetch_related(None)
    untold = (each.survey for each in surveys.tellings(ahead, situation.at) if not each.told_on)
    for survey in dict.fromkeys(untold):
        yield Due(
            "notice",
            gettext("Both bodies must have the notice"),
            duties.TEST,
            situation.operator_of(survey),
            survey,
            survey.last_notice_day,
            Action(gettext("See the notices"), survey.get_absolute_url()),
        )


def _removals(situation: Situation) -> Iterator[Due]:
    removed = Removal.objects.filter(happened_at__lte=situation.at).values("fault")
    dates = RemovalDate.objects.filter(
        happened_at__lte=situation.at,
        fault__correction=None,
        fault__source__in=list(situation.sources),
    )
    dates = dates.exclude(fault__in=removed).select_related("fault__source")
    for fault, day in {each.fault: each.due_on for each in dates}.items():
        remove = Action.to(gettext("Record the removal"), "faults:remove", fault.pk)
        title, operator = gettext("Removal of the fault"), situation.operator_of(fault)
        yield Due("removal", title, duties.FAULTS, operator, fault, day, remove)


def _orders(situation: Situation) -> Iterator[Due]:
    for order in oversight.waiting_for_operator(situation.at).filter(kind=Thread.Kind.ORDER):
        if order.deadline:
            answer = Action.to(gettext("Answer"), "oversight:answer", order.pk)
            title, operator = gettext("Deadline of an order"), situation.operator_of(order)
            yield Due("order", title, duties.OBEY, operator, order, order.deadline, answer)


def _measures(situation: Situation, until: date) -> Iterator[Due]:
    undone = Q(done_on=None) | Q(done_on__gt=situation.day)
    planned = Measure.objects.filter(undone, due_on__range=(situation.horizon, until))
    for measure in planned.select_related("place"):
        assert measure.due_on
        yield Due(
            "measure",
            gettext("Measure at %(place)s") % {"place": measure.place.code},
            duties.MINIMISE,
            situation.operator_of(measure),
            measure,
            measure.due_on,
            Action.to(gettext("Edit"), "sources:measure_edit", measure.pk),
            becomes_finding=False,
        )
