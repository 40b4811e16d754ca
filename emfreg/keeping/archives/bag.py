"""An operator's records as a zipped BagIt bag (RFC 8493) that is readable without emfreg."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib.resources import files as package_files
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.text import capfirst

from emfreg.accounts.models import Organisation
from emfreg.core.models import Record
from emfreg.core.output import written_whole
from emfreg.core.registry import models_of
from emfreg.core.scoping import operator_scope
from emfreg.core.snapshots import snapshot
from emfreg.documents.models import StoredFile
from emfreg.exposure.models import CycleTotal
from emfreg.exposure.services import finish_recounts
from emfreg.keeping import files
from emfreg.keeping.archives.sheets import Sheet, csv_rows
from emfreg.keeping.models import Viewing
from emfreg.keeping.verification.chain import ENTRIES_AT_ONCE
from emfreg.ledger import canonical
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Entry

Progress = Callable[[int], object]
#: The rest of the work is checksums and packing.
PERCENT_FOR_ROWS = 85


def write_archive(
    operator: Organisation, path: Path, *, progress: Progress = lambda percent: None
) -> list[str]:
    """Returns the stored files that were missing; the archive's README lists them too."""
    finish_recounts(operator.pk)
    with (
        written_whole(path) as file,
        tempfile.TemporaryDirectory(dir=path.parent, prefix=".") as draft,
    ):
        with snapshot(), operator_scope(operator.pk), translation.override(operator.language):
            missing = _Payload(operator, Path(draft), progress).write()
        _make_bag(Path(draft), operator)
        root = f"{operator.code}-{timezone.localdate()}"
        with ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
            for each in sorted(Path(draft).rglob("*")):
                archive.write(each, Path(root, each.relative_to(draft)))
    return missing


def _make_bag(directory: Path, operator: Organisation) -> None:
    # In a process of its own, as the library changes the working directory of all threads.
    organisation = f"--source-organization={' '.join(operator.name.split())}"
    command = [sys.executable, "-m", "bagit", "--quiet", "--sha256", organisation]
    made = subprocess.run([*command, directory.resolve()], capture_output=True, text=True)
    if made.returncode:
        raise OSError(f"The checksums could not be written: {made.stderr[-300:]}")


class _Payload:
    def __init__(self, operator: Organisation, directory: Path, progress: Progress) -> None:
        self._operator, self._directory, self._progress = operator, directory, progress
        self._entries = Entry.objects.filter(organisation=operator).order_by("sequence")
        kinds: list[Any] = [*models_of(Record), CycleTotal, Viewing]
        tables = [
            Organisation.objects.filter(pk=operator.pk),
            *(model._base_manager.filter(operator=operator) for model in kinds),
        ]
        self._counts = {Sheet(rows): count for rows in tables if (count := rows.count())}
        self._total = sum(self._counts.values()) + self._entries.count()
        self._done = self._percent = 0
        self._missing: list[str] = []

    def write(self) -> list[str]:
        for sheet in self._counts:
            sheet.write(self._folder("records"), self._advance)
            if issubclass(sheet.rows.model, StoredFile):
                self._copy_files(sheet.rows, self._folder(f"files/{sheet.name}"))
        self._write_ledger(self._folder("ledger"))
        self._write_description()
        return self._missing

    def _folder(self, name: str) -> Path:
        folder = self._directory / name
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def _advance(self, rows: int) -> None:
        self._done += rows
        percent = PERCENT_FOR_ROWS * self._done // self._total
        if percent > self._percent:
            self._percent = percent
            self._progress(percent)

    def _copy_files(self, rows: QuerySet[Any], folder: Path) -> None:
        for stored in rows.iterator():
            # A name that every file system takes, and that fits 255 bytes.
            name = re.sub(r"[^\w.-]+", "_", str(stored))[-60:].rstrip(".")
            try:
                shutil.copyfile(files.stored_location(stored.path), folder / f"{stored.pk}-{name}")
            except FileNotFoundError:
                self._missing.append(stored.key)

    def _write_ledger(self, folder: Path) -> None:
        columns = [field.attname for field in Entry._meta.concrete_fields if field.name != "id"]
        rows = self._entries.values_list(*columns, "content__salt", "content__text")
        with (folder / "entries.jsonl").open("w", encoding="utf-8") as file:
            for row in rows.iterator(ENTRIES_AT_ONCE):
                entry = dict(zip([*columns, "salt", "content"], row, strict=True))
                file.write(json.dumps(entry, default=canonical.encode, ensure_ascii=False) + "\n")
                self._advance(1)
        script = package_files(__package__) / "recompute.py"
        (folder / "recompute.py").write_bytes(script.read_bytes())

    def _write_description(self) -> None:
        with csv_rows(self._directory / "columns.csv") as write_row:
            write_row(["table", "column", "meaning", "type", "values"])
            for sheet in self._counts:
                for column in sheet.columns():
                    write_row([sheet.name, *column])
        context = {
            "operator": self._operator,
            "made_at": timezone.now().isoformat(timespec="seconds"),
            "head": ledger.head(self._operator.pk),
            "tables": [
                (sheet.name, capfirst(sheet.options.verbose_name), count)
                for sheet, count in self._counts.items()
            ],
            "missing": self._missing,
        }
        readme = render_to_string("keeping/archive_readme.txt", context)
        (self._directory / "README.txt").write_text(readme, encoding="utf-8")
