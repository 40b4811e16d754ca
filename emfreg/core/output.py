"""Files that commands write."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.conf import settings


def check_destination(path: Path) -> None:
    """Refuse a name for a copy that cannot be written, or that would replace the original."""
    target = path.resolve()
    database = Path(str(settings.DATABASES["default"]["NAME"])).resolve()
    if target.is_dir():
        raise IsADirectoryError(f"{path} is a directory. Name a file.")
    if not target.parent.is_dir():
        raise FileNotFoundError(f"There is no directory {path.parent}.")
    if target == database or target.is_relative_to(settings.MEDIA_ROOT):
        raise PermissionError(f"{path} belongs to the installation. Name another file.")


@contextmanager
def written_whole(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that takes its name once it is all on disk."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
