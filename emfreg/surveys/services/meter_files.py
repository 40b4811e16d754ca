"""A meter's file on a draft, and the readings taken from it."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.sources.models import Source
from emfreg.surveys.meters import Extract
from emfreg.surveys.models import MeterFile, Protocol, Reading
from emfreg.surveys.services.drafts import add_reading, lock_draft


@transaction.atomic
def add_meter_file(
    protocol: Protocol, file: MeterFile, upload: "File[Any]", *, by: User | None
) -> MeterFile:
    """`file` is from `meters.examine`, which is too slow to run while writers wait."""
    lock_draft(protocol)
    file.protocol = protocol
    file.original = documents.attach(protocol, upload, Attachment.Purpose.ORIGINAL, by=by)
    return ledger.add(file, by=by)


@transaction.atomic
def set_up_meter_file(file: MeterFile, *, by: User | None) -> MeterFile:
    """Store how the file is to be read."""
    lock_draft(file.protocol)
    if file.readings.exists():
        raise ValidationError(gettext("First remove the readings taken from this file."))
    return ledger.change(file, by=by)


def take_reading(
    reading: Reading, sources: Iterable[Source], extract: Extract, *, by: User | None
) -> Reading:
    reading.window_start, reading.window_end = extract.first, extract.last
    reading.sample_count, reading.total = extract.count, extract.total
    return add_reading(reading, sources, extract.components, by=by)


@transaction.atomic
def remove_meter_file(file: MeterFile, *, by: User | None) -> None:
    """Take a file off a draft, together with its readings."""
    lock_draft(file.protocol)
    for reading in file.readings.all():
        ledger.delete(reading, by=by)
    ledger.delete(file, by=by)
    ledger.cancel(file.original, gettext("Removed from the draft."), by=by)
