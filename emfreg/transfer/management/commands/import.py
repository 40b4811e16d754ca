import json
import time
from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.accounts.queries import operator_with_code
from emfreg.core.commands import DatabaseCommand
from emfreg.core.scoping import operator_scope
from emfreg.readers.errors import MappingError, Question
from emfreg.readers.limits import read_file
from emfreg.transfer.kinds import IMPORTERS, Importer, Upload
from emfreg.transfer.kinds.names import Names
from emfreg.transfer.models import Import, Job
from emfreg.transfer.services import runs

Kind = Import.Kind


def pair(argument: str) -> tuple[str, str]:
    key, equals, value = argument.partition("=")
    if not equals:
        raise ArgumentTypeError(f"{argument} has no =")
    return key, value


class Command(DatabaseCommand):
    help = "Import a table or a door log: every row, or none if any is rejected."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("kind", metavar="KIND", choices=IMPORTERS, help=", ".join(IMPORTERS))
        add("file", metavar="FILE", type=Path)
        add("--operator", required=True, help="the operator's short code")
        add("--dry-run", action="store_true", help="check the file and store nothing")
        add("--json", action="store_true", help="print the result as JSON")
        add("--place", help="the place behind the door of a door log, or of stays that name none")
        add("--site", help="for sources and places: the site of rows that name none")
        add(
            "--skip-rejected",
            action="store_true",
            help="take the good rows of a file with bad ones",
        )
        repeated: dict[str, Any] = {"action": "append", "type": pair, "default": []}
        add("--answer", metavar="KEY=CHOICE", help="answer a question about the file", **repeated)
        add("--column", metavar="KEY=HEADING", help="name the heading of a column", **repeated)

    def run(self, **options: Any) -> None:
        operator = operator_with_code(options["operator"])
        with operator_scope(operator.pk):
            importer = self._checked(operator.pk, options)
            figures = importer.figures
            if importer.rejected and not (options["skip_rejected"] or options["dry_run"]):
                figures = dict.fromkeys(figures, 0) | {
                    "rows": figures["rows"],
                    "unchanged": importer.unchanged,
                    "withheld": importer.new,
                }
            elif importer.new and not options["dry_run"]:
                figures = self._store(importer, options)
        self._report(importer, figures, options)

    def _checked(self, operator_id: int, options: dict[str, Any]) -> Importer:
        kind, site, place, names = options["kind"], options["site"], options["place"], Names({})
        if kind == Kind.DOOR_LOG and not place:
            raise CommandError("A door log needs --place.")
        if place and kind not in (Kind.DOOR_LOG, Kind.STAYS):
            raise CommandError("Only door logs and stays take --place.")
        if site and kind not in (Kind.SOURCES, Kind.PLACES):
            raise CommandError("Only sources and places take --site.")
        keys = [field.key for field in IMPORTERS[kind].fields]
        if unknown := dict(options["column"]).keys() - keys:
            raise CommandError(f"There is no column {min(unknown)}. Use: {', '.join(keys)}.")
        upload = Upload(
            operator_id,
            read_file(options["file"]),
            names.sites.find(site) if site else None,
            names.places.find(place) if place else None,
            dict(options["column"]),
            dict(options["answer"]),
        )
        importer = IMPORTERS[kind](upload)
        try:
            importer.check()
        except Question as question:
            raise CommandError(" ".join(f"{question} {_how_to_answer(question)}".split())) from None
        except MappingError as error:
            raise CommandError(f"{error} Name a column with --column KEY=HEADING.") from None
        return importer

    def _store(self, importer: Importer, options: dict[str, Any]) -> dict[str, int]:
        while True:
            with runs.turn(importer.upload.operator_id) as held:
                if held:
                    job = runs.import_checked(importer, options["kind"], options["file"].name)
                    break
            time.sleep(1)
        if job.state != Job.State.DONE:
            raise CommandError(
                job.problem or "The records changed meanwhile. Nothing was imported."
            )
        figures: dict[str, int] = job.figures
        return figures

    def _report(self, importer: Importer, figures: dict[str, int], options: dict[str, Any]) -> None:
        for warning in importer.warnings:
            self.stderr.write(f"Warning: {warning}", self.style.WARNING)
        rejected = [{"row": each.line, "message": each.message} for each in importer.rejected]
        if options["json"]:
            self.stdout.write(json.dumps({**figures, "rejected": rejected}))
        else:
            for each in importer.rejected:
                self.stdout.write(each.message)
            counts = {**figures, "rejected": len(rejected)}
            self.stdout.write(", ".join(f"{name}: {count}" for name, count in counts.items()))
        if rejected:
            outcome = "The others were imported."
            if options["dry_run"] or not options["skip_rejected"]:
                outcome = "Nothing was imported; --skip-rejected takes the good rows."
            hints = dict.fromkeys(map(_how_to_answer, importer.questions.values()))
            raise CommandError(" ".join([f"Rejected rows: {len(rejected)}.", outcome, *hints]))


def _how_to_answer(question: Question) -> str:
    key = question.key.partition(":")[0]
    return (
        "Answer with " + " or ".join(f"--answer '{key}={each}'" for each in question.choices) + "."
    )
