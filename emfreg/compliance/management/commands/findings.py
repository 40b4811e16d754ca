import json
from typing import Any

from django.core.management import CommandParser

from emfreg.accounts.queries import operator_with_code
from emfreg.compliance.findings import open_findings
from emfreg.core.commands import DatabaseCommand
from emfreg.core.scoping import operator_scope
from emfreg.exposure.services import finish_recounts


class Command(DatabaseCommand):
    help = "List an operator's open findings, most urgent first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("operator", help="the operator's short code")
        parser.add_argument("--json", action="store_true", help="print a list of objects")

    def run(self, **options: Any) -> None:
        operator = operator_with_code(options["operator"])
        finish_recounts(operator.pk)
        with operator_scope(operator.pk):
            found = open_findings()
        if options["json"]:
            listed = [each.as_json() | {"subject": str(each.record)} for each in found]
            self.stdout.write(json.dumps(listed, ensure_ascii=False, indent=2))
            return
        for each in found:
            self.stdout.write(
                f"{each.urgency.label}: {each.duty}: {each.record}: {each.sentence} "
                f"Since {each.since}."
            )
        if not found:
            self.stdout.write("No open findings.")
