"""Files are on disk, whole, before any record names them."""

import hashlib
import os
import secrets
from collections.abc import Iterable

from emfreg.documents.models import StoredFile


def store(target: StoredFile, chunks: Iterable[bytes]) -> None:
    name = secrets.token_hex(16)
    target.path = f"{name[:2]}/{name}"
    target.location.parent.mkdir(parents=True, exist_ok=True)
    digest = hashlib.sha256()
    try:
        with target.location.open("xb") as file:
            for chunk in chunks:
                file.write(chunk)
                digest.update(chunk)
            file.flush()
            os.fsync(file.fileno())
            target.size = file.tell()
    except BaseException:
        target.location.unlink(missing_ok=True)
        raise
    target.sha256 = digest.hexdigest()
    _sync_directory(target)


def _sync_directory(target: StoredFile) -> None:
    if os.name == "posix":
        descriptor = os.open(target.location.parent, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
