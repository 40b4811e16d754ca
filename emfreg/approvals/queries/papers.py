"""What was on file by a day, for many sources or places at once."""

from collections.abc import Iterable
from datetime import date

from emfreg.approvals.models import OpinionRequest, Regime, TypeApproval
from emfreg.approvals.queries.submissions import approved_keys


def opinions(source_ids: Iterable[int], on: date) -> dict[int, OpinionRequest]:
    """The latest request that won a favourable binding opinion, by source."""
    asked = OpinionRequest.objects.filter(sources__in=list(source_ids)).distinct()
    requests = list(asked.prefetch_related("sources").order_by("pk"))
    approved = approved_keys(requests, on)
    return {
        source.pk: request
        for request in requests
        if request.key in approved
        for source in request.sources.all()
    }


def regimes(place_ids: Iterable[int], on: date) -> dict[int, Regime]:
    """The latest agreed regime, by place."""
    proposed = list(Regime.objects.filter(place__in=list(place_ids)))
    agreed = approved_keys(proposed, on)
    return {regime.place_id: regime for regime in proposed if regime.key in agreed}


def type_approvals(source_ids: Iterable[int], on: date) -> dict[int, TypeApproval]:
    approvals = TypeApproval.objects.filter(source__in=list(source_ids), issued_on__lte=on)
    return {approval.source_id: approval for approval in approvals}
