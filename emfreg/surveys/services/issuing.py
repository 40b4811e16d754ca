"""Putting a protocol into force, and taking it out again."""

from collections import defaultdict

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from emfreg.accounts.models import User
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action
from emfreg.sources import services as sources
from emfreg.sources.models import Place, Source
from emfreg.surveys import assessment, printing, queries, readiness
from emfreg.surveys.models import Protocol, Reading
from emfreg.surveys.services.drafts import lock_draft, lock_standing


@transaction.atomic
def issue_protocol(protocol: Protocol, *, by: User | None) -> Protocol:
    """Fix the results and put the levels into force. An outside protocol gets no PDF of ours."""
    lock_draft(protocol)
    protocol.refresh_from_db()
    if obstacles := readiness.obstacles(protocol):
        raise ValidationError([obstacle.text for obstacle in obstacles])
    if corrected := protocol.corrects:
        lock_standing(corrected, protocol.correction_reason)
        corrected.state = Protocol.State.SUPERSEDED
        ledger.change(corrected, by=by, action=Action.CORRECTED)

    measured: dict[Place, set[Source]] = defaultdict(set)
    for reading in queries.readings_of(protocol):
        measured[reading.place].update(reading.sources.all())
    results = [
        ledger.add(result, by=by, sources=measured[result.place])
        for result in assessment.assess(protocol)
    ]
    if not protocol.is_outside:
        protocol.document = printing.issue_document(protocol, results, by=by)
        protocol.number = protocol.document.number
    protocol.state, protocol.issued_at = Protocol.State.ISSUED, timezone.now()
    ledger.change(protocol, by=by, action=Action.ISSUED)

    for place, found in measured.items():
        # A source that was measured at a place acts on it, and its states must reach the place.
        if not found <= (acting := set(place.sources.all())):
            sources.save_place(place, acting | found, by=by)
    _announce([protocol, corrected] if corrected else [protocol], by=by)
    return protocol


@transaction.atomic
def withdraw_protocol(protocol: Protocol, reason: str, *, by: User | None) -> Protocol:
    """Its levels stop counting, for the past too, and the test that it answered is owed again."""
    lock_standing(protocol, reason)
    protocol.state, protocol.withdrawal_reason = Protocol.State.WITHDRAWN, reason
    ledger.change(protocol, by=by, action=Action.CANCELLED)
    _announce([protocol], by=by)
    return protocol


def _announce(protocols: list[Protocol], *, by: User | None) -> None:
    """Also to the places not measured: their levels are provisional while a test is owed."""
    touched = Q(results__protocol__in=protocols) | Q(sources__protocols__in=protocols)
    touched |= Q(pk__in=Reading.objects.filter(sources__protocols__in=protocols).values("place"))
    since = min(protocol.counts_from for protocol in protocols)
    sources.announce_levels(Place.objects.filter(touched).distinct(), since=since, by=by)
