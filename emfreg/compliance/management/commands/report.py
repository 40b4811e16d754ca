from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.utils import timezone, translation

from emfreg.accounts.queries import operator_with_code
from emfreg.compliance.reports import compliance_report
from emfreg.core.commands import DatabaseCommand
from emfreg.core.output import check_destination, written_whole
from emfreg.documents import services as documents
from emfreg.rules.deadlines import DECREE_FIRST_DAY


class Command(DatabaseCommand):
    help = "Issue an operator's compliance report for a year, and write its PDF."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("operator", help="the operator's short code")
        parser.add_argument("--year", type=int, required=True)
        parser.add_argument("--output", type=Path, required=True, metavar="FILE")
        parser.add_argument(
            "--language", choices=list(dict(settings.LANGUAGES)), help="default: the operator's"
        )

    def run(self, **options: Any) -> None:
        operator, year = operator_with_code(options["operator"]), options["year"]
        first, last, path = (
            DECREE_FIRST_DAY.year,
            timezone.localdate().year,
            Path(options["output"]),
        )
        if not first <= year <= last:
            raise CommandError(f"The year must be from {first} to {last}.")
        check_destination(path)
        # The file is opened first, so that no number is used up for a copy that cannot be written.
        with written_whole(path) as output:
            with translation.override(options["language"] or operator.language):
                draft = compliance_report(operator, date(year, 1, 1), date(year, 12, 31))
                document = draft.issue(by=None)
            output.write(documents.finish(document).location.read_bytes())
        self.stdout.write(f"Issued {document.number} and wrote {path}.")
