"""A backup is a zip of `manifest.json`, `tables/<model>.jsonl` and `files/<path>`."""

from collections.abc import Collection
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils.crypto import salted_hmac

FORMAT = "emfreg-backup"
VERSION = 1
MANIFEST = "manifest.json"
FILES = "files/"

Migration = tuple[str, str]

#: Tables that `migrate` fills, that hold only copies, or that would sign someone in.
_LEFT_OUT = (
    "auth.",
    "contenttypes.",
    "sessions.",
    "core.formsubmission",
    "core.taskrun",
    "keeping.archive",
    "keeping.backup",
    "surveys.parse",
)


class BackupError(OSError):
    pass


def member_of(model: type[models.Model]) -> str:
    return f"tables/{model._meta.label_lower}.jsonl"


def models_at(migrations: Collection[Migration]) -> list[type[models.Model]]:
    """The models as they were after these migrations, which need not be today's."""
    loader = MigrationLoader(connection)
    if unknown := sorted(set(migrations) - set(loader.graph.nodes)):
        raise BackupError(
            f"The data is from a later version of emfreg (migration {'.'.join(unknown[0])}). "
            "Install that version."
        )
    nodes: Any = sorted(migrations)
    return list(loader.project_state(nodes).apps.get_models(include_auto_created=True))


def applied_migrations() -> list[Migration]:
    loader = MigrationLoader(connection)
    replaced = {old for squashed in loader.replacements.values() for old in squashed.replaces}
    superseded = replaced - set(loader.graph.nodes)
    return sorted(set(loader.applied_migrations) - superseded)


def is_backed_up(model: type[models.Model]) -> bool:
    return not model._meta.label_lower.startswith(_LEFT_OUT)


def key_fingerprint() -> str:
    """Tells whether two installations share a secret key, without giving it away."""
    return salted_hmac("emfreg.keeping.backup", "", algorithm="sha256").hexdigest()[:16]
