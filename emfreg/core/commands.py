"""The bases of our commands."""

from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError, connection
from django.db.migrations.recorder import MigrationRecorder
from django.dispatch import Signal
from django.utils import translation

from emfreg import __version__
from emfreg.core.schema import create_if_empty, is_out_of_date
from emfreg.core.scoping import unscoped
from emfreg.rules.errors import InputError

#: Sent before migrations are applied to a database that already holds tables.
upgrading = Signal()


class PlainCommand(BaseCommand):
    """Its help leaves out Django's general options, which still work."""

    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--force-color",
        "--no-color",
        "--pythonpath",
        "--settings",
        "--traceback",
        "--verbosity",
        "--version",
    }

    def get_version(self) -> str:
        return f"emfreg {__version__}"


class DatabaseCommand(PlainCommand):
    """Runs `run` unscoped and in English, on an up-to-date database, with one-line errors."""

    #: Only SQLite is migrated in passing: a shared server is upgraded on purpose.
    migrates_servers = False

    def run(self, **options: Any) -> None:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override("en"), unscoped():
            try:
                self.prepare_database()
                self.run(**options)
            except ValidationError as error:
                raise CommandError(" ".join(error.messages)) from error
            except (InputError, OSError, DatabaseError) as error:
                raise CommandError(" ".join(str(error).split())) from error

    def prepare_database(self) -> None:
        settings.DATA_DIR.mkdir(parents=True, exist_ok=True)
        if not is_out_of_date():
            return
        is_shared = connection.vendor != "sqlite" and not self.migrates_servers
        if is_shared and MigrationRecorder(connection).applied_migrations():
            raise CommandError("The database is out of date: back it up and run `migrate`.")
        create_if_empty()
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
