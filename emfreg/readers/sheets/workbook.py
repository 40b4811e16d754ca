"""XLSX, XLS and ODS, unpacked in a child process.

Calamine allocates a sheet's whole rectangle and aborts when it cannot. A tiny file can ask for
terabytes, so it must not run in the process that serves other people.
"""

import pickle
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from emfreg.readers.limits import MAX_WORKBOOK_SECONDS
from emfreg.readers.sheets.sheet import Line, Sheet
from emfreg.rules.errors import InputError, Message, gettext_noop

ZIP_SIGNATURE = b"PK\x03\x04"
XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_IMPORT_ROOT = Path(__file__).parents[3]


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE))


def workbook_sheets(data: bytes) -> list[Sheet]:
    """The visible sheets, in the order of their tabs."""
    try:
        child = subprocess.run(
            [sys.executable, "-m", "emfreg.readers.sheets.unpack"],
            input=data,
            capture_output=True,
            cwd=_IMPORT_ROOT,
            timeout=MAX_WORKBOOK_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError as error:
        raise InputError(
            gettext_noop(
                "The workbook is damaged, locked with a password, or has cells very far from "
                "its table. Copy the table into a new workbook."
            )
        ) from error
    outcome: Message | dict[str, list[bytes]] = pickle.loads(child.stdout)
    if isinstance(outcome, Message):
        raise InputError(outcome.template, **outcome.params)
    return [Sheet(partial(_lines, batches), name) for name, batches in outcome.items()]


def _lines(batches: list[bytes]) -> Iterator[Line]:
    for batch in batches:
        yield from pickle.loads(batch)
