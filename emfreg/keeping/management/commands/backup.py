from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.core.commands import DatabaseCommand
from emfreg.core.output import check_destination
from emfreg.keeping import backups
from emfreg.keeping.backups.layout import applied_migrations


class Command(DatabaseCommand):
    help = "Write the database and its files to one file, while emfreg runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def prepare_database(self) -> None:
        """A database that is out of date is backed up as it is."""
        if not applied_migrations():
            super().prepare_database()

    def run(self, **options: Any) -> None:
        path = Path(options["file"])
        check_destination(path)
        if missing := backups.back_up(path):
            raise CommandError(
                f"Wrote {path}, but without these missing files: {', '.join(missing[:20])}. "
                "Run `verify`."
            )
        self.stdout.write(f"Wrote {path}.")
