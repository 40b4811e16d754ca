from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.accounts.queries import operator_with_code
from emfreg.core.commands import DatabaseCommand
from emfreg.core.output import check_destination
from emfreg.keeping import archives


class Command(DatabaseCommand):
    help = "Write an operator's records as a zipped BagIt bag, readable without emfreg."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("operator", help="the operator's short code")
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        operator, path = operator_with_code(options["operator"]), Path(options["file"])
        check_destination(path)
        if missing := archives.write_archive(operator, path):
            raise CommandError(
                f"Wrote {path}, but without the missing files of {', '.join(missing[:20])}."
            )
        self.stdout.write(f"Wrote {path}.")
