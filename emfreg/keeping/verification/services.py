from collections.abc import Collection
from dataclasses import asdict
from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from emfreg.accounts.models import Organisation
from emfreg.core import background
from emfreg.core.registry import models_of
from emfreg.core.snapshots import snapshot
from emfreg.documents.models import StoredFile
from emfreg.keeping import files
from emfreg.keeping.discrepancies import Kind
from emfreg.keeping.models import Verification
from emfreg.keeping.verification import chain, totals
from emfreg.keeping.verification.records import ChainRows, RecordCheck
from emfreg.keeping.verification.report import Report
from emfreg.ledger import guards
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Entry

MOST_STORED = 100
_CHAIN_FAULTS = {Kind.ENTRY_MISSING, Kind.ENTRY_CHANGED, Kind.CHAIN_REWRITTEN}


def request_verification(organisation_ids: Collection[int]) -> None:
    for pk in organisation_ids:
        Verification.objects.update_or_create(
            organisation_id=pk, defaults={"requested_at": timezone.now()}
        )
    background.wake("emfreg.keeping.tasks.verify_records")


def verify(organisation_ids: Collection[int] | None = None) -> Report:
    """Check these organisations, or else all, and keep the result for their pages."""
    report, started_at = Report(), timezone.now()
    for table in guards.unguarded_tables():
        report.add(None, Kind.UNGUARDED, table)
    with snapshot():
        ids = sorted(_all_chains() if organisation_ids is None else organisation_ids)
        rows = ChainRows()
        for pk in ids:
            _check_chain_and_records(pk, rows, report)
            totals.check(pk, report)
    for pk in ids:
        _check_files(pk, report)
    for pk in Organisation.objects.filter(pk__in=ids).values_list("pk", flat=True):
        _store(pk, report, started_at)
    return report


def _all_chains() -> set[int]:
    # The ledger may remember an organisation whose own row was removed.
    remembered = Entry.objects.values_list("organisation_id", flat=True).distinct()
    return {*Organisation.objects.values_list("pk", flat=True), *remembered}


def _check_chain_and_records(pk: int, rows: ChainRows, report: Report) -> None:
    entries = Entry.objects.filter(organisation_id=pk)
    before = Verification.objects.filter(organisation_id=pk, head_sequence__gt=0).first()
    if before and not entries.filter(sequence=before.head_sequence, hash=before.head_hash).exists():
        report.add(pk, Kind.CHAIN_REWRITTEN, f"entry:{before.head_sequence}")
    records = RecordCheck(pk, report)
    for entry in chain.walk(pk, entries, report):
        records.take(entry)
    records.finish(rows)
    is_whole = all(each.kind not in _CHAIN_FAULTS for each in report.named[pk])
    if is_whole and (head := ledger.head(pk)):
        report.heads[pk] = head.sequence, head.hash


def _check_files(pk: int, report: Report) -> None:
    """Outside the snapshot, to see that a file went with its record in a disposal just now."""
    for model in models_of(StoredFile):
        rows, last = model._base_manager.filter(Q(operator_id=pk)).order_by("pk"), 0
        while page := list(rows.filter(pk__gt=last).values_list("pk", "path", "sha256")[:500]):
            for last, path, sha256 in page:
                report.files += 1
                kind = _file_fault(path, sha256)
                if kind and rows.filter(pk=last).exists():
                    report.add(pk, kind, f"{model._meta.label_lower}:{last}", path)


def _file_fault(path: str, sha256: str) -> Kind | None:
    try:
        return None if files.sha256_of(files.stored_location(path)) == sha256 else Kind.FILE_CHANGED
    except OSError:
        return Kind.FILE_MISSING


@transaction.atomic
def _store(pk: int, report: Report, started_at: datetime) -> None:
    result, _is_new = Verification.objects.select_for_update().get_or_create(organisation_id=pk)
    named = [*report.named[None], *report.named[pk]]
    result.checked_at = started_at
    result.discrepancy_count = report.counts[None] + report.counts[pk]
    result.first_discrepancies = [asdict(each) for each in named[:MOST_STORED]]
    if result.requested_at and result.requested_at <= started_at:
        result.requested_at = None
    if pk in report.heads:
        result.head_sequence, result.head_hash = report.heads[pk]
    result.save()
