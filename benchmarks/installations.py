"""Installations in temporary directories. Django runs only in their own processes."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psycopg

from benchmarks.figures import say
from benchmarks.sizes import Shape

#: Whatever could lead to a real installation's data or servers.
_NOT_INHERITED = ("EMFREG_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")


@dataclass(frozen=True)
class Installation:
    #: Its name is also that of the database on a server.
    directory: Path
    #: The throw-away PostgreSQL server; none for SQLite.
    server: str = ""

    def run(self, job: str, **arguments: object) -> Any:
        """Run one of `benchmarks.jobs` in a fresh process."""
        command = [sys.executable, "-m", "benchmarks.jobs", job, json.dumps(arguments)]
        return json.loads(subprocess.check_output(command, env=self._environment()))

    @contextmanager
    def serving(self) -> Iterator[int]:
        """Yields the port of `emfreg serve` on loopback."""
        command = [sys.executable, "manage.py", "serve", "--host", "127.0.0.1", "--port", "0"]
        env = self._environment()
        with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as process:
            try:
                assert process.stdout
                address = re.search(r"127\.0\.0\.1:(\d+)", process.stdout.readline())
                assert address, "The server did not start."
                yield int(address[1])
            finally:
                process.terminate()

    def copied_into(self, parent: Path) -> "Installation":
        copy = Installation(parent / _new_name(), self.server)
        shutil.copytree(self.directory, copy.directory)
        if self.server:
            self._sql(f"CREATE DATABASE {copy.directory.name} TEMPLATE {self.directory.name}")
            self._sql("CHECKPOINT")
        os.sync()  # Or the next measurement would wait for the disk to take the copy.
        return copy

    @contextmanager
    def scratch_copy(self) -> Iterator["Installation"]:
        """For whatever writes, so that every round starts from the same data."""
        copy = self.copied_into(self.directory.parent)
        try:
            yield copy
        finally:
            shutil.rmtree(copy.directory)
            if self.server:
                self._sql(f"DROP DATABASE {copy.directory.name} WITH (FORCE)")

    def _sql(self, statement: str) -> None:
        with psycopg.connect(self.server, autocommit=True) as connection:
            connection.execute(statement)

    def _environment(self) -> dict[str, str]:
        env = {k: v for k, v in os.environ.items() if not k.startswith(_NOT_INHERITED)}
        env["DJANGO_SETTINGS_MODULE"] = "benchmarks.site.settings"
        env["EMFREG_DATA_DIR"] = str(self.directory)
        if self.server:
            env["DATABASE_URL"] = f"{self.server.rpartition('/')[0]}/{self.directory.name}"
        return env


def built(shape: Shape, parent: Path) -> Installation:
    """On SQLite. It gets its name once it is whole, so a broken build is never reused."""
    directory = parent / str(shape)
    if not directory.exists():
        say(f"Building {shape}")
        draft = Installation(parent / _new_name())
        draft.run("build", **shape._asdict())
        draft.directory.rename(directory)
    return Installation(directory)


def on_postgresql(original: Installation, server: str, parent: Path) -> Installation:
    """Moved as a user would move it, by backup and restore."""
    say(f"Moving {original.directory.name} to PostgreSQL")
    backup = original.directory.with_suffix(".zip")
    if not backup.exists():
        original.run("back_up", path=str(backup))
    moved = Installation(parent / _new_name(), server)
    moved._sql(f"CREATE DATABASE {moved.directory.name}")
    moved.run("restore", path=str(backup))
    return moved


def _new_name() -> str:
    return f"copy_{secrets.token_hex(4)}"
