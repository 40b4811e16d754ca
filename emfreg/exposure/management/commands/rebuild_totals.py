from typing import Any

from django.core.management import CommandParser

from emfreg.accounts.queries import operator_with_code
from emfreg.core.commands import DatabaseCommand
from emfreg.exposure import services


class Command(DatabaseCommand):
    help = "Compute an operator's cycle totals again from the stays."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("operator", metavar="OPERATOR", help="the operator's short code")

    def run(self, **options: Any) -> None:
        operator = operator_with_code(options["operator"])
        services.rebuild(operator.pk)
        self.stdout.write(f"The cycle totals of {operator.code} now follow from the stays.")
