"""Findings are derived and have no id, so they come whole, on one page."""

from datetime import date, timedelta
from typing import Any, Literal

from django.utils import timezone
from ninja import Query
from pydantic import BaseModel, Field

from emfreg.api.v1 import paging
from emfreg.api.v1.access import Call, for_operator
from emfreg.api.v1.router import answers, router
from emfreg.api.v1.values import Day, Text
from emfreg.compliance.findings import open_findings
from emfreg.core import text
from emfreg.rules.clock import end_of_day

Urgency = Literal["at_once", "urgent", "to_do", "noted"]


class Finding(BaseModel):
    act: str = Field(description="Such as `123/1993`.")
    clause: str = Field(description="Such as `5(3)(c)`.")
    kind: str
    urgency: Urgency
    since: date
    message: str
    count: int = Field(description="How many events it stands for.")
    about: str = Field(description="The record, such as `sources.source:12`.")
    page_url: str


class FindingsQuery(BaseModel):
    on: Day | None = Field(None, description="As they stood at the end of this past day.")
    act: Text | None = None
    clause: Text | None = None
    kind: Text | None = None
    urgency: Urgency | None = None
    about: Text | None = None


@router.get(
    "/findings",
    response=answers(paging.page_schema("Findings", Finding)),
    url_name="findings",
    operation_id="listFindings",
    tags=["Findings"],
)
@for_operator
def list_open_findings(request: Call, query: Query[FindingsQuery]) -> dict[str, Any]:
    """Most urgent first."""
    paging.refuse_unknown(request, query)
    at = None
    if query.on and query.on < timezone.localdate():
        at = end_of_day(query.on) - timedelta.resolution
    found = (
        {
            "act": each.duty.act.key,
            "clause": each.clause,
            "kind": each.kind.code,
            "urgency": each.urgency.name.lower(),
            "since": each.since,
            "message": each.sentence,
            "count": each.count,
            "about": each.record.key,
            "page_url": text.full_url(each.url),
        }
        for each in open_findings(at)
    )
    wanted = query.model_dump(exclude={"on"}, exclude_none=True).items()
    return {"items": [each for each in found if wanted <= each.items()], "next": None}
