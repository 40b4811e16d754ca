from pathlib import Path
from typing import Any

from django.core.management import CommandParser, call_command

from emfreg.core.commands import DatabaseCommand
from emfreg.keeping import backups


class Command(DatabaseCommand):
    help = "Fill an empty installation from a backup, and verify it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def prepare_database(self) -> None:
        """The backup decides which migrations come first."""

    def run(self, **options: Any) -> None:
        restored = backups.restore(Path(options["file"]))
        self.stdout.write(f"Restored the backup of {restored.made_at}.")
        if not restored.has_same_secret_key:
            self.stdout.write(
                "This installation has another secret key, so links sent earlier for resetting "
                "a password no longer work."
            )
        call_command("verify", stdout=self.stdout)
