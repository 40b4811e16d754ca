"""Writes. Each turns a body into records and calls the service that the page calls."""

import copy
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from emfreg.api.v1 import bodies, idempotency
from emfreg.api.v1.access import DOORS, WRITERS, Bearer, Call, Operation, for_operator
from emfreg.api.v1.catalogue import RESOURCES
from emfreg.api.v1.router import answers, router
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.faults.models import Fault, InterimMeasure
from emfreg.faults.services import report_fault
from emfreg.readers.doors import Direction
from emfreg.sources.models import Place, Site, Source
from emfreg.sources.queries import sources_in_service
from emfreg.sources.services import save_source
from emfreg.transfer.models import DoorEvent
from emfreg.transfer.services import record_door_event
from emfreg.workers.models import Worker
from emfreg.workers.services import save_worker

_STAY_COLUMNS = {"start", "end", "exceptional_reason", "own_levels", "note"}
_PARTIES = [
    ("worker", Worker, "personal_number", "personal_number"),
    ("place", Place, "place_code", "code"),
]


def write(
    method: str, path: str, url_name: str, auth: Bearer = WRITERS
) -> Callable[[Operation], Operation]:
    """The operation returns a record of the kind that the path begins with."""
    resource, status = RESOURCES[path.split("/")[1]], 201 if method == "POST" else 200

    def register(operation: Operation) -> Operation:
        @wraps(operation)
        def run(request: Call, **kwargs: Any) -> Any:
            return idempotency.once(request, lambda: operation(request, **kwargs), resource, status)

        return router.api_operation(
            [method],
            path,
            auth=auth,
            response=answers(resource.schema, status),
            url_name=url_name,
            tags=["Writing"],
            operation_id=operation.__name__,
            openapi_extra={"parameters": [idempotency.PARAMETER]},
        )(for_operator(run))

    return register


@write("POST", "/sources", "sources")
def add_source(request: Call, body: bodies.NewSource) -> Source:
    site = _named("site", Site.objects.filter(pk=body.site))
    source = Source(operator=request.auth.operator, site=site)
    _fill(source, body.model_dump(exclude={"site"}, exclude_unset=True))
    return save_source(source, by=request.auth.entered_by)


@write("PATCH", "/sources/{int:id}", "sources-item")
def edit_source(request: Call, id: int, body: bodies.SourceEdit) -> Source:
    """Corrects the register: new values hold for the whole past."""
    source, values = get_object_or_404(Source, pk=id), _given(body)
    behind_doses = values.keys() & Source.FIELDS_BEHIND_DOSES
    changed = sorted(name for name in behind_doses if values[name] != getattr(source, name))
    if not values.pop("recount_doses", False) and changed and source.places.exists():
        warning = f"Changing {', '.join(changed)} may change past doses. Send true to go on."
        raise ValidationError({"recount_doses": warning})
    return save_source(_fill(source, values), by=request.auth.entered_by)


@write("POST", "/workers", "workers")
def add_worker(request: Call, body: bodies.NewWorker) -> Worker:
    worker = Worker(operator=request.auth.operator, **_given(body))
    return save_worker(worker, by=request.auth.entered_by)


@write("PATCH", "/workers/{int:id}", "workers-item")
def edit_worker(request: Call, id: int, body: bodies.WorkerEdit) -> Worker:
    worker = _fill(get_object_or_404(Worker, pk=id), _given(body))
    return save_worker(worker, by=request.auth.entered_by)


@write("POST", "/stays", "stays")
def add_stay(request: Call, body: bodies.NewStay) -> Stay:
    stay = _fill_stay(Stay(origin=Stay.Origin.API.value), _given(body), is_new=True)
    return exposure.record_stay(stay, _sources(body.switched_off), by=request.auth.entered_by)


@write("POST", "/stays/{int:id}/correction", "stay-correction")
def correct_stay(request: Call, id: int, body: bodies.StayCorrection) -> Stay:
    """Appends a stay with a new id in place of this one. Fields left out stay as they were."""
    stay, values = get_object_or_404(Stay.versions, pk=id), _given(body)
    corrected = _fill_stay(copy.copy(stay), values, is_new=False)
    off = _sources(values["switched_off"]) if "switched_off" in values else stay.switched_off.all()
    by = request.auth.entered_by
    return exposure.correct_stay(stay, corrected, list(off), values["reason"], by=by)


@write("POST", "/stays/{int:id}/cancellation", "stay-cancellation")
def cancel_stay(request: Call, id: int, body: bodies.Cancellation) -> Stay:
    stay = get_object_or_404(Stay.versions, pk=id)
    return exposure.cancel_stay(stay, body.reason, by=request.auth.entered_by)


@write("POST", "/door-events", "door-events", auth=DOORS)
def add_door_event(request: Call, body: bodies.NewDoorEvent) -> DoorEvent:
    """An entry and its exit become a stay. What does not pair waits for a supervisor."""
    return record_door_event(
        **_parties(_given(body), required=True),
        moment=body.moment,
        direction=Direction(body.direction) if body.direction else None,
        by=request.auth.entered_by,
    )


@write("POST", "/faults", "faults")
def add_fault(request: Call, body: bodies.NewFault) -> Fault:
    """A fault that raises exposure goes to the state authority at once (§ 5(3)(c))."""
    fault = Fault(
        source=_named("source", sources_in_service().filter(pk=body.source)),
        **body.model_dump(include={"found_at", "description", "raises_exposure"}),
    )
    measure = InterimMeasure(**_given(body.measure)) if body.measure else None
    return report_fault(fault, measure, body.due_on, by=request.auth.entered_by)


def _given(body: Any) -> dict[str, Any]:
    values: dict[str, Any] = body.model_dump(exclude_unset=True)
    return values


def _fill(record: Any, values: dict[str, Any]) -> Any:
    for name, value in values.items():
        setattr(record, name, value)
    return record


def _fill_stay(stay: Stay, values: dict[str, Any], *, is_new: bool) -> Stay:
    _fill(stay, {name: values[name] for name in values.keys() & _STAY_COLUMNS})
    _fill(stay, _parties(values, required=is_new))
    stay.own_levels = stay.own_levels or None
    return stay


def _parties(values: dict[str, Any], *, required: bool) -> dict[str, Any]:
    """The worker and the place, each named by its id or by the operator's own mark."""
    found = {}
    for name, model, mark, column in _PARTIES:
        pk, marked = values.get(name), values.get(mark)
        if (pk and marked) or (required and not (pk or marked)):
            raise ValidationError({name: f"Give either `{name}` or `{mark}`."})
        if pk:
            found[name] = _named(name, model.objects.filter(pk=pk))
        elif marked is not None:
            found[name] = _named(mark, model.objects.filter(**{f"{column}__iexact": marked}))
    return found


def _sources(ids: list[int]) -> list[Source]:
    sources = list(Source.objects.filter(pk__in=ids))
    if len(sources) != len(set(ids)):
        raise ValidationError({"switched_off": "The operator has no such record."})
    return sources


def _named(field: str, records: QuerySet[Any]) -> Any:
    if record := records.first():
        return record
    raise ValidationError({field: "The operator has no such record in use."})
