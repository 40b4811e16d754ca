from typing import Any

from django.core.management import CommandParser

from emfreg.accounts.queries import operator_with_code
from emfreg.core.commands import DatabaseCommand
from emfreg.core.export.delimited import excel_csv, plain_csv
from emfreg.core.export.workbook import xlsx
from emfreg.core.scoping import operator_scope
from emfreg.transfer.kinds import TABLES

WRITERS = {"csv": plain_csv, "excel-csv": excel_csv, "xlsx": xlsx}


class Command(DatabaseCommand):
    help = "Write an operator's sources, places, workers or stays to standard output."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", metavar="KIND", choices=TABLES, help=", ".join(TABLES))
        parser.add_argument("--operator", required=True, help="the operator's short code")
        parser.add_argument(
            "--format",
            choices=WRITERS,
            default="csv",
            help="csv is for programs, excel-csv for Excel with Slovak settings",
        )

    def run(self, **options: Any) -> None:
        kind = TABLES[options["kind"]]
        # As bytes where possible, so that neither the locale nor Windows changes the file.
        binary = getattr(self.stdout, "buffer", None)
        with operator_scope(operator_with_code(options["operator"]).pk):
            for part in WRITERS[options["format"]](kind.sheet(kind.all_records(), as_keys=True)):
                if binary:
                    binary.write(part)
                else:
                    self.stdout.write(part.decode(), ending="")
