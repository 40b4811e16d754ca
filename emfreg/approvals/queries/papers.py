"""What was on file by a day, for many sources or places at once."""

from collections.abc import Iterable
from datetime import date

from emfreg.approvals.models import OpinionRequest, Regime, TypeApproval
from emfreg.approvals.queries.submissions import days_approved


def opinions(source_ids: Iterable[int], on: date) -> dict[int, OpinionRequest]:
    """The latest request that won a favourable binding opinion, by source."""
    asked = OpinionRequest.objects.filter(sources__in=list(source_ids)).distinct()
    requests = list(asked.prefetch_related("sources").order_by("pk"))
    approved = days_approved(requests)
    return {
        source.pk: request
        for request in requests
        if request.key in approved and approved[request.key] <= on
        for source in request.sources.all()
    }


class RegimeLog:
    """Answers, without further queries, which regimes had been agreed by any day."""

    def __init__(self, place_ids: Iterable[int]) -> None:
        proposed = list(Regime.objects.filter(place__in=list(place_ids)))
        days = days_approved(proposed)
        self._agreed = [(each, days[each.key]) for each in proposed if each.key in days]

    def on(self, day: date) -> dict[int, Regime]:
        """The latest, by place."""
        return {regime.place_id: regime for regime, since in self._agreed if since <= day}


def regimes(place_ids: Iterable[int], on: date) -> dict[int, Regime]:
    return RegimeLog(place_ids).on(on)


def type_approvals(source_ids: Iterable[int], on: date) -> dict[int, TypeApproval]:
    approvals = TypeApproval.objects.filter(source__in=list(source_ids), issued_on__lte=on)
    return {approval.source_id: approval for approval in approvals}
