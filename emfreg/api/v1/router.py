"""One router for all operations, so that those of one address share its view."""

from typing import Any

from ninja import Router

from emfreg.api.v1.access import READERS
from emfreg.api.v1.errors import Problem

router = Router(auth=READERS)


def answers(schema: Any, status: int = 200) -> dict[int | frozenset[int], Any]:
    return {status: schema, frozenset({401, 403, 404, 422}): Problem}
