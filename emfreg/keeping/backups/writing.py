import base64
import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.duration import duration_iso_string

from emfreg.core.output import written_whole
from emfreg.core.schema import is_out_of_date
from emfreg.core.snapshots import snapshot
from emfreg.keeping import files
from emfreg.keeping.backups import layout, sequences
from emfreg.keeping.models import Backup
from emfreg.keeping.reading import CHUNK
from emfreg.ledger import canonical

BLOCK = 1 << 20


@dataclass(frozen=True)
class Missing:
    """A file that a row names but the disk does not hold."""

    path: str
    row: QuerySet[Any]


def back_up(path: Path) -> list[str]:
    """Write the database and its files as of one moment. Returns the files that were missing."""
    missing = _write_whole(path)
    if not is_out_of_date():  # Otherwise there may be no table to note it in.
        Backup.objects.create(size=path.stat().st_size)
    return missing


def back_up_before_upgrade() -> Path:
    directory = settings.DATA_DIR / "backups"
    directory.mkdir(mode=0o700, exist_ok=True)
    path: Path = directory / f"before-upgrade-{timezone.now():%Y%m%dT%H%M%SZ}.zip"
    back_up(path)
    return path


def _write_whole(path: Path) -> list[str]:
    with written_whole(path) as file:
        while True:
            with snapshot():
                missing = _write(file)
            if all(each.row.exists() for each in missing):
                return [each.path for each in missing]
            # A disposal took a file away meanwhile: start again from after it.
            file.seek(0)
            file.truncate()


def _write(file: IO[bytes]) -> list[Missing]:
    migrations = layout.applied_migrations()
    tables, checksums, missing = {}, {}, []
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:

        def add(name: str, blocks: Iterable[bytes]) -> None:
            digest = hashlib.sha256()
            with archive.open(name, "w", force_zip64=True) as member:
                for block in blocks:
                    digest.update(block)
                    member.write(block)
            checksums[name] = digest.hexdigest()

        for model in filter(layout.is_backed_up, layout.models_at(migrations)):
            columns = [field.attname for field in model._meta.concrete_fields]
            add(layout.member_of(model), _lines(model, columns))
            tables[model._meta.label_lower] = {
                "columns": columns,
                "last_id": sequences.last_id(model),
            }
            for pk, path in _stored_files(model, columns):
                try:
                    if layout.FILES + path not in checksums:
                        with files.stored_location(path).open("rb") as stored:
                            add(layout.FILES + path, _blocks(stored))
                except FileNotFoundError:
                    missing.append(Missing(path, model._base_manager.filter(pk=pk)))
        manifest = {
            "format": layout.FORMAT,
            "version": layout.VERSION,
            "made_at": timezone.now().isoformat(),
            "secret_key_fingerprint": layout.key_fingerprint(),
            "migrations": migrations,
            "tables": tables,
            "sha256": checksums,
        }
        archive.writestr(layout.MANIFEST, json.dumps(manifest, indent=1))
    return missing


def _lines(model: type[models.Model], columns: list[str]) -> Iterator[bytes]:
    encode = json.JSONEncoder(default=_as_text, ensure_ascii=False, separators=(",", ":")).encode
    has_long_rows = any(isinstance(field, models.TextField) for field in model._meta.fields)
    rows = model._base_manager.order_by("pk").values_list(*columns)
    for row in rows.iterator(50 if has_long_rows else CHUNK):
        yield f"{encode(row)}\n".encode()


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else canonical.encode(value)


def _stored_files(model: type[models.Model], columns: list[str]) -> Iterable[tuple[int, str]]:
    # Models rebuilt from migrations have no abstract bases, so `StoredFile` is known by shape.
    if not {"path", "sha256", "size"} <= set(columns):
        return ()
    return model._base_manager.order_by("pk").values_list("pk", "path").iterator(CHUNK)


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    while block := file.read(BLOCK):
        yield block
