from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.accounts.models import Organisation
from emfreg.core.commands import DatabaseCommand
from emfreg.keeping import archives, files


class Command(DatabaseCommand):
    help = "Write an operator's records as a zipped BagIt bag, readable without emfreg."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("operator", help="the operator's short code")
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        code, path = options["operator"], Path(options["file"])
        operator = Organisation.objects.filter(code=code, is_operator=True).first()
        if operator is None:
            raise CommandError(f"There is no operator with the code {code}.")
        files.check_destination(path)
        if missing := archives.write_archive(operator, path):
            raise CommandError(
                f"Wrote {path}, but without the missing files of {', '.join(missing[:20])}."
            )
        self.stdout.write(f"Wrote {path}.")
