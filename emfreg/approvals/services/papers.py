from collections.abc import Collection
from typing import Any

from django.core.files import File
from django.db import transaction

from emfreg.accounts.models import User
from emfreg.approvals.models import OpinionRequest, Regime, Submission, TypeApproval
from emfreg.approvals.services.submissions import Paper, submit
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.sources.models import Source
from emfreg.sources.models.sources import site_of


@transaction.atomic
def request_opinion(
    request: OpinionRequest,
    sources: Collection[Source],
    paper: Paper | None = None,
    *,
    by: User | None,
) -> Submission:
    """Ask the state authority for its binding opinion (§ 5(3)(b))."""
    request.site = site_of(sources)
    ledger.add(request, by=by, sources=sources)
    return submit(
        Submission.Kind.OPINION,
        request,
        request.site,
        title=", ".join(map(str, sources)),
        summary=request.purpose,
        paper=paper,
        by=by,
    )


@transaction.atomic
def propose_regime(regime: Regime, paper: Paper | None = None, *, by: User | None) -> Submission:
    """A marked place's regime is set together with the state authority (§ 5(3)(d))."""
    ledger.add(regime, by=by)
    return submit(
        Submission.Kind.REGIME,
        regime,
        regime.place.site,
        title=str(regime.place),
        summary=regime.terms,
        paper=paper,
        by=by,
    )


@transaction.atomic
def record_type_approval(
    approval: TypeApproval, scan: "File[Any] | None" = None, *, by: User | None
) -> TypeApproval:
    ledger.add(approval, by=by)
    if scan:
        documents.attach(approval, scan, Attachment.Purpose.SCAN, by=by)
    return approval
