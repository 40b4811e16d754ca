"""The base of commands that read one file and need no database."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.core.commands import PlainCommand
from emfreg.readers.limits import read_file
from emfreg.rules.errors import InputError, Message


@dataclass(frozen=True)
class Report:
    """One result, for programs and for people."""

    figures: Mapping[str, object]
    lines: Sequence[str]
    warnings: Sequence[Message]


class FileCommand(PlainCommand):
    def report(self, data: bytes, **options: Any) -> Report:
        raise NotImplementedError

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            report = self.report(read_file(options["file"]), **options)
        except InputError as error:
            raise CommandError(" ".join(str(error).split())) from error
        for warning in report.warnings:
            self.stderr.write(f"Warning: {warning}", self.style.WARNING)
        self.stdout.write(
            json.dumps(report.figures) if options["json"] else "\n".join(report.lines)
        )
