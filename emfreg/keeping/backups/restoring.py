import hashlib
import json
import shutil
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction
from django.db.migrations.executor import MigrationExecutor

from emfreg.core.output import written_whole
from emfreg.keeping import files
from emfreg.keeping.backups import layout, sequences
from emfreg.keeping.backups.layout import BackupError, Migration
from emfreg.ledger import guards

BYTES_AT_ONCE = 1 << 20
_DAMAGE = (
    BadZipFile,
    zlib.error,
    EOFError,
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    RuntimeError,  # A flipped bit can make a member look encrypted or oddly compressed.
    ValidationError,
)


@dataclass(frozen=True)
class Restored:
    made_at: str
    has_same_secret_key: bool


def restore(path: Path) -> Restored:
    """Fill an empty installation: migrate to the backup's state, load it, and migrate on."""
    _refuse_unless_empty()
    with _as_damage(), ZipFile(path) as archive:
        manifest = _checked_manifest(archive)
        migrations = {(app, name) for app, name in manifest["migrations"]}
        backed_up = list(filter(layout.is_backed_up, layout.models_at(migrations)))
        restored = Restored(
            manifest["made_at"], manifest["secret_key_fingerprint"] == layout.key_fingerprint()
        )
        _migrate_to(migrations)
        with ExitStack() as undo:
            with transaction.atomic():
                # They would refuse the readings of an issued protocol. `migrate` puts them back.
                guards.remove()
                for model in backed_up:
                    _load(archive, model, manifest["tables"][model._meta.label_lower])
                for name in filter(_is_file, manifest["sha256"]):
                    undo.callback(_extract(archive, name).unlink)
            undo.pop_all()
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    return restored


@contextmanager
def _as_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise BackupError(
            f"The file is damaged or is not a backup, so nothing was restored ({error})."
        ) from error


def _refuse_unless_empty() -> None:
    present = filter(layout.is_backed_up, layout.models_at(layout.applied_migrations()))
    if any(model._base_manager.exists() for model in present):
        raise BackupError("This installation already holds data. Restore into an empty one.")


def _checked_manifest(archive: ZipFile) -> dict[str, Any]:
    manifest: dict[str, Any] = json.loads(archive.read(layout.MANIFEST))
    if manifest["format"] != layout.FORMAT:
        raise ValueError("unknown format")
    if manifest["version"] > layout.VERSION:
        raise BackupError("The backup is from a later version of emfreg. Install that version.")
    if {*manifest["sha256"], layout.MANIFEST} != set(archive.namelist()):
        raise ValueError("its members are not those in its manifest")
    for name, sha256 in manifest["sha256"].items():
        if _is_file(name):
            _target(name)
        with archive.open(name) as member:
            if hashlib.file_digest(member, "sha256").hexdigest() != sha256:  # type: ignore[call-overload]
                raise ValueError(f"{name} does not match its checksum")
    return manifest


def _migrate_to(wanted: set[Migration]) -> None:
    applied = layout.applied_migrations()
    if set(applied) == wanted:
        return
    guards.remove()
    if not set(applied) <= wanted:
        _drop_empty_tables(applied)
    executor = MigrationExecutor(connection)
    leaves = executor.loader.graph.leaf_nodes()
    plan = [
        (migration, backwards)
        for migration, backwards in executor.migration_plan(leaves)
        if (migration.app_label, migration.name) in wanted
    ]
    executor.migrate(leaves, plan)


def _drop_empty_tables(applied: list[Migration]) -> None:
    """Starting afresh works even where a migration cannot be reversed."""
    tables = [model._meta.db_table for model in layout.models_at(applied)]
    with connection.schema_editor() as editor:
        for table in [*tables, "django_migrations"]:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _load(archive: ZipFile, model: type[models.Model], table: dict[str, Any]) -> None:
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    if set(table["columns"]) != set(by_name):
        raise ValueError(f"the columns of {model._meta.label_lower} do not fit its migrations")
    fields = [by_name[name] for name in table["columns"]]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    sql = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({places})"
    with archive.open(layout.member_of(model)) as member, connection.cursor() as cursor:
        while lines := member.readlines(BYTES_AT_ONCE):
            cursor.executemany(sql, _parameters(fields, lines))
    if table["last_id"]:
        sequences.set_last_id(model, table["last_id"])


def _parameters(fields: list["models.Field[Any, Any]"], lines: list[bytes]) -> list[list[Any]]:
    database = connections[DEFAULT_DB_ALIAS]
    return [
        [
            None if value is None else field.get_db_prep_save(field.to_python(value), database)
            for field, value in zip(fields, json.loads(line), strict=True)
        ]
        for line in lines
    ]


def _is_file(name: str) -> bool:
    return name.startswith(layout.FILES)


def _target(name: str) -> Path:
    try:
        return files.stored_location(name.removeprefix(layout.FILES))
    except FileNotFoundError:
        raise ValueError(f"{name} lies outside the directory of files") from None


def _extract(archive: ZipFile, name: str) -> Path:
    target = _target(name)
    target.parent.mkdir(parents=True, exist_ok=True)
    with archive.open(name) as member, written_whole(target) as file:
        shutil.copyfileobj(member, file)
    return target
