from collections.abc import Iterator
from typing import Any

from django.core.management import CommandParser

from emfreg.core.management.file_command import FileCommand, Report
from emfreg.readers.assessment import read_assessment
from emfreg.rules.assess import assess
from emfreg.rules.cycles import WORKING_WEEK
from emfreg.rules.fields import Audience
from emfreg.rules.registry import RULE_SETS
from emfreg.rules.ruleset import Judgement
from emfreg.rules.units import format_share

_VERDICTS = {
    "within": "within the limits",
    "exceptional": "exceptional: above the limits, but within the allowance of § 4(2)",
    "exceeded": "limits exceeded",
    "incomplete": "incomplete: some of the exposure could not be assessed",
    "above_action_level": "above the action or reference level",
}


class Command(FileCommand):
    help = (
        "Judge one work cycle from a table. Its columns are frequency, level and hours, "
        "and optionally stay, antenna, angle and exceptional."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--shifts",
            metavar="N",
            type=int,
            default=WORKING_WEEK.shifts,
            help="shifts in the work cycle (default: %(default)s)",
        )
        parser.add_argument("--public", action="store_true", help="judge a week of the public")
        parser.add_argument(
            "--rules",
            choices=list(RULE_SETS),
            default="1993",
            help="the limits to judge by (default: %(default)s)",
        )

    def report(self, data: bytes, **options: Any) -> Report:
        rule_set = RULE_SETS[options["rules"]]
        audience = Audience.PUBLIC if options["public"] else Audience.WORKERS
        rows, warnings = read_assessment(data)
        judgement = assess(rows, rule_set, audience, options["shifts"])
        lines = [
            f"{rule_set.act[audience]}, {'the public' if options['public'] else 'workers'}",
            *_findings(judgement),
            str(rule_set.caveat),
        ]
        return Report(judgement.as_json(), lines, [*warnings, *judgement.warnings])


def _findings(judgement: Judgement) -> Iterator[str]:
    yield f"Verdict: {_VERDICTS[judgement.verdict]}"
    yield f"Share of the limit: {format_share(judgement.share)}"
    if judgement.details.get("over_ceiling"):
        yield "A level is above its ceiling, whatever the length of the stay."
    if free_shifts := judgement.details.get("free_shifts"):
        yield f"Shifts without exposure needed to make it good: {free_shifts}"
