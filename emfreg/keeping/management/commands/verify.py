import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.accounts.models import Organisation
from emfreg.core.commands import DatabaseCommand
from emfreg.keeping import verification
from emfreg.keeping.discrepancies import Discrepancy, Kind


class Command(DatabaseCommand):
    help = "Check the ledger, every record and file against it, the totals and the guards."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def run(self, **options: Any) -> None:
        report = verification.verify()
        codes: dict[int | None, str] = dict(Organisation.objects.values_list("pk", "code"))
        found = [(codes.get(pk), each) for pk, named in report.named.items() for each in named]
        if options["json"]:
            result = {
                "ok": report.is_clean,
                "entries": report.entries,
                "records": report.records,
                "files": report.files,
                "heads": [
                    {"organisation": codes.get(pk), "sequence": sequence, "hash": digest}
                    for pk, (sequence, digest) in report.heads.items()
                ],
                "discrepancy_count": report.counts.total(),
                "discrepancies": [
                    {"organisation": code, **asdict(each), "message": str(each)}
                    for code, each in found
                ],
            }
            self.stdout.write(json.dumps(result, indent=2))
        elif report.is_clean:
            self.stdout.write(
                f"Intact. Ledger entries: {report.entries}, records: {report.records}, "
                f"files: {report.files}."
            )
        else:
            for code, each in found:
                self.stdout.write(f"{code}: {each} [{each.subject}]" if code else str(each))
        if not report.is_clean:
            failure = f"Verification failed. Discrepancies: {report.counts.total()}."
            raise CommandError(" ".join([failure, *_remedies(found)]))


def _remedies(found: list[tuple[str | None, Discrepancy]]) -> Iterator[str]:
    # Totals rebuilt from damaged records would hide what the true ones were.
    damaged = {code for code, each in found if each.kind not in (Kind.TOTAL_WRONG, Kind.UNGUARDED)}
    for code in dict.fromkeys(code for code, each in found if each.kind == Kind.TOTAL_WRONG):
        if code in damaged:
            yield f"Restore the records of {code} before you run `emfreg rebuild_totals {code}`."
        else:
            yield f"`emfreg rebuild_totals {code}` mends the totals."
