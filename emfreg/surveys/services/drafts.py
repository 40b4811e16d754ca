"""A protocol while it can still change."""

import copy
from collections.abc import Iterable
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core.models import Record
from emfreg.documents import services as documents
from emfreg.documents.queries import attachments_of
from emfreg.ledger import services as ledger
from emfreg.rules.fields import Component
from emfreg.sources.models import Source
from emfreg.sources.models.sources import site_of
from emfreg.surveys import queries, stored
from emfreg.surveys.models import Instrument, Protocol, Reading
from emfreg.surveys.origins import Origin

RecordT = TypeVar("RecordT", bound=Record)


@transaction.atomic
def save_draft(
    protocol: Protocol,
    sources: Iterable[Source],
    instruments: Iterable[Instrument] = (),
    *,
    by: User | None,
) -> Protocol:
    tested = list(sources)
    protocol.site = site_of(tested)
    protocol.operator_id = protocol.site.operator_id
    if missing := [name for name in protocol.required_fields if not getattr(protocol, name)]:
        raise ValidationError(dict.fromkeys(missing, gettext("This field is required.")))
    if protocol.pk:
        lock_draft(protocol)
        read = Source.objects.filter(readings__protocol=protocol)
        if dropped := read.exclude(pk__in=[source.pk for source in tested]).first():
            message = gettext("Remove the readings of %(source)s first.") % {"source": dropped}
            raise ValidationError({"sources": message})
    if protocol.survey and protocol.survey.site_id != protocol.site_id:
        raise ValidationError({"survey": gettext("This test was at another site.")})
    return ledger.save(protocol, by=by, sources=tested, instruments=instruments)


@transaction.atomic
def add_reading(
    reading: Reading,
    sources: Iterable[Source],
    components: Iterable[Component],
    *,
    by: User | None,
) -> Reading:
    """`components` are as measured. A reading with no sources is of a neighbour's."""
    lock_draft(reading.protocol)
    covered = list(sources)
    if bool(covered) == bool(reading.neighbour):
        message = gettext("Choose the sources that ran, or else name a neighbour's source.")
        raise ValidationError({"sources": message})
    if not set(covered) <= set(reading.protocol.sources.all()):
        raise ValidationError({"sources": gettext("Choose among the protocol's sources.")})
    reading.levels = stored.dump_components(components)
    reading.span_hz = list(Origin.of(covered).span_hz or ()) if covered else None
    return ledger.add(reading, by=by, sources=covered)


@transaction.atomic
def remove_reading(reading: Reading, *, by: User | None) -> None:
    lock_draft(reading.protocol)
    ledger.delete(reading, by=by)


@transaction.atomic
def discard_draft(protocol: Protocol, *, by: User | None) -> None:
    """It is put aside and not deleted, as its files are kept for good."""
    lock_draft(protocol)
    protocol.refresh_from_db()
    protocol.state = Protocol.State.DISCARDED
    ledger.change(protocol, by=by)


@transaction.atomic
def start_correction(protocol: Protocol, reason: str, *, by: User | None) -> Protocol:
    """A copy to edit. The protocol stands until the copy is issued."""
    lock_standing(protocol, reason)
    if protocol.corrections.filter(state=Protocol.State.DRAFT).exists():
        raise ValidationError(gettext("A correction of this protocol has already been started."))
    draft = _copy(protocol, state=Protocol.State.DRAFT, issued_at=None, document=None)
    draft.corrects, draft.correction_reason = protocol, reason
    draft.number = protocol.number if protocol.is_outside else ""
    ledger.add(draft, by=by, sources=protocol.sources.all(), instruments=protocol.instruments.all())

    attachments = {}
    for old in attachments_of(protocol):
        with old.location.open("rb") as content:
            attachments[old.pk] = documents.attach(
                draft, File(content, old.name), old.purpose, description=old.description, by=by
            )
    files = {}
    for file in protocol.meter_files.select_related("original"):
        original = attachments.get(file.original_id, file.original)
        files[file.pk] = ledger.add(_copy(file, protocol=draft, original=original), by=by)
    for reading in queries.readings_of(protocol):
        twin = _copy(reading, protocol=draft, meter_file=files.get(reading.meter_file_id or 0))
        ledger.add(twin, by=by, sources=reading.sources.all())
    return draft


def require_draft(protocol: Protocol) -> None:
    if not Protocol.objects.filter(pk=protocol.pk, state=Protocol.State.DRAFT).exists():
        raise ValidationError(gettext("This protocol is no longer a draft and cannot be changed."))


def require_standing(protocol: Protocol) -> None:
    if not protocol.stands:
        raise ValidationError(gettext("%(protocol)s is not in force.") % {"protocol": protocol})


def lock_draft(protocol: Protocol) -> None:
    ledger.lock(protocol.operator_id)
    require_draft(protocol)


def lock_standing(protocol: Protocol, reason: str) -> None:
    """Before a correction or withdrawal, each of which needs a reason."""
    ledger.lock(protocol.operator_id)
    protocol.refresh_from_db()
    require_standing(protocol)
    if not reason.strip():
        raise ValidationError({"reason": gettext("Give a reason.")})


def _copy(record: RecordT, **changes: object) -> RecordT:
    twin = copy.copy(record)
    twin.pk, twin._state.adding = None, True
    vars(twin).pop("_prefetched_objects_cache", None)
    for name, value in changes.items():
        setattr(twin, name, value)
    return twin
