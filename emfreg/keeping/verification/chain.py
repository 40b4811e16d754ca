"""The hash chain, walked from its head back to its first entry."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import QuerySet

from emfreg.core.snapshots import snapshot
from emfreg.keeping.discrepancies import Kind
from emfreg.keeping.verification.idset import IdSet
from emfreg.keeping.verification.report import Report
from emfreg.ledger import canonical
from emfreg.ledger.models import Disposal, Entry

#: Few at a time, because one entry's content can be thousands of rows.
ENTRIES_AT_ONCE = 20
_COLUMNS = [field.attname for field in Entry._meta.concrete_fields]


@dataclass(frozen=True)
class HeadCheck:
    is_contained: bool
    #: When the entry with that sequence number was written, if there is one.
    written_at: datetime | None
    #: The last entry up to that one at which the chain does not hold.
    broken_at: int | None


def check_head(organisation_id: int, sequence: int, digest: str) -> HeadCheck:
    """Whether today's chain, recomputed, still leads to a head that was noted earlier."""
    report = Report()
    entries = Entry.objects.filter(organisation_id=organisation_id, sequence__lte=sequence)
    with snapshot():
        head = entries.filter(sequence=sequence).first()
        if head is None:
            return HeadCheck(False, None, None)
        for _entry in walk(organisation_id, entries, report):
            pass
    if not report.is_clean:
        last_broken = report.named[organisation_id][0].subject.removeprefix("entry:")
        return HeadCheck(False, head.at, int(last_broken))
    return HeadCheck(head.hash == digest, head.at, None)


def walk(organisation_id: int, entries: QuerySet[Entry], report: Report) -> Iterator[Any]:
    """Yield each entry with its content, newest first, having checked both and the link."""
    emptied = _emptied_by_disposals(organisation_id)
    rows = entries.order_by("-sequence").values_list(
        *_COLUMNS, "content__salt", "content__text", named=True
    )

    def found(kind: Kind, sequence: int) -> None:
        report.add(organisation_id, kind, f"entry:{sequence}")

    later: Any = None
    entry: Any
    for entry in rows.iterator(ENTRIES_AT_ONCE):
        report.entries += 1
        is_linked = later is None or later.previous_hash == entry.hash
        if later is not None and later.sequence != entry.sequence + 1:
            found(Kind.ENTRY_MISSING, later.sequence - 1)
            is_linked = True
        if not (is_linked and entry.at and canonical.entry_hash(entry) == entry.hash):
            found(Kind.ENTRY_CHANGED, entry.sequence)
        if entry.content__text is None:
            if entry.sequence not in emptied:
                found(Kind.CONTENT_MISSING, entry.sequence)
        elif canonical.content_digest(entry.content__salt, entry.content__text) != (
            entry.content_digest
        ):
            found(Kind.CONTENT_CHANGED, entry.sequence)
        later = entry
        yield entry
    if later is not None and later.sequence > 1:
        found(Kind.ENTRY_MISSING, later.sequence - 1)


def _emptied_by_disposals(organisation_id: int) -> IdSet:
    disposals = Disposal._base_manager.filter(operator_id=organisation_id)
    lists = disposals.values_list("emptied_entries", flat=True).iterator(1)
    return IdSet(sequence for each in lists for sequence in each if isinstance(sequence, int))
