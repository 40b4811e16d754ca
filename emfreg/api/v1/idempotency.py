"""A write that is sent again with the same `Idempotency-Key` acts once."""

import hashlib
import json
import re
from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpResponse
from ninja.errors import HttpError

from emfreg.api.models import Answer
from emfreg.api.v1.access import Call
from emfreg.api.v1.resource import Resource
from emfreg.core.models import Record
from emfreg.ledger import services as ledger

HEADER = "Idempotency-Key"
PARAMETER = {
    "name": HEADER,
    "in": "header",
    "schema": {"type": "string", "maxLength": 200},
    "description": "Unique to this write. Sending it again returns the first answer.",
}


@transaction.atomic
def once(request: Call, write: Callable[[], Any], resource: Resource, status: int) -> HttpResponse:
    """The answer is stored with what it wrote, so a refusal or a crash leaves the key unused."""
    key = request.headers.get(HEADER)
    if key is not None and not re.fullmatch(r"[ -~]{1,200}", key):
        raise ValidationError({HEADER: "Use 1 to 200 printable ASCII characters."})
    # A twin that arrives meanwhile waits here, and then finds the answer.
    ledger.lock(request.auth.operator_id)
    digest = _digest(request)
    if key and (first := Answer.objects.filter(token=request.auth, key=key).first()):
        if first.request_digest != digest:
            raise HttpError(409, f"This {HEADER} was used for another request.")
        return _response(first.status, first.body, {"Idempotent-Replay": "true"})
    written = write()
    body = resource.show([written])[0].model_dump_json()
    if key:
        Answer.objects.create(
            token=request.auth,
            key=key,
            request_digest=digest,
            status=status,
            body=body,
            worker_id=written.subject_id if isinstance(written, Record) else written.worker_id,
        )
    return _response(status, body, {})


def _digest(request: Call) -> str:
    """The same whatever the spacing and the order of keys."""
    canonical = json.dumps([request.method, request.path, json.loads(request.body)], sort_keys=True)
    return hashlib.sha256(canonical.encode()).hexdigest()


def _response(status: int, body: str, headers: dict[str, str]) -> HttpResponse:
    return HttpResponse(body, "application/json; charset=utf-8", status, headers=headers)
