"""Runs emfreg as its users do: in processes of its own, set up by the environment."""

import os
import secrets
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.db import connection

ROOT = Path(__file__).parents[1]
#: Seconds. Only a failing test waits this long.
PATIENCE = 300
OWN_VARIABLES = ("EMFREG_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)
    return result


def url_of_database(name):
    if connection.vendor == "sqlite":
        return f"sqlite:///{name}"
    server = urlsplit(os.environ["DATABASE_URL"])
    return f"{server.scheme}://{server.netloc}/{name}?{server.query}"


class Process:
    def __init__(self, command, **options):
        with tempfile.NamedTemporaryFile(prefix="emfreg-output-", delete=False) as log:
            self._log = Path(log.name)
            self._popen = subprocess.Popen(
                command, stdout=log, stderr=log, start_new_session=True, **options
            )

    @property
    def output(self):
        return self._log.read_text(errors="replace")

    def wait_for(self, condition):
        def holds():
            assert self._popen.poll() is None, self.output
            return condition()

        return wait_for(holds)

    def wait_for_port(self, port):
        def listens():
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", port)) == 0

        self.wait_for(listens)

    def send(self, number):
        """Reaches its children too."""
        if self._popen.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self._popen.pid, number)

    def stop(self, number=signal.SIGTERM):
        self.send(number)
        return self._popen.wait(PATIENCE)

    def kill(self):
        self.stop(signal.SIGKILL)

    def close(self):
        self.kill()
        # pytest shows this if the test failed.
        sys.stdout.write(f"$ {' '.join(map(str, self._popen.args))}\n{self.output}\n")
        self._log.unlink()


class Installation:
    def __init__(self, directory, database_url="", program=(sys.executable, ROOT / "manage.py")):
        self.directory, self.program = directory, program
        self.environment = {
            **{name: v for name, v in os.environ.items() if not name.startswith(OWN_VARIABLES)},
            "EMFREG_DATA_DIR": str(directory),
            "DATABASE_URL": database_url,
        }

    def run(self, *arguments):
        command = [*self.program, *map(str, arguments)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True)

    def succeed(self, *arguments):
        result = self.run(*arguments)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout


@pytest.fixture
def server_database(django_db_blocker):
    """The URL of an empty PostgreSQL database when the tests run on one, and else empty."""
    if connection.vendor != "postgresql":
        yield ""
        return

    def execute(statement):
        with django_db_blocker.unblock(), connection._nodb_cursor() as cursor:
            cursor.execute(statement)

    name = f"test_installation_{secrets.token_hex(6)}"
    execute(f"CREATE DATABASE {name}")
    yield url_of_database(name)
    execute(f"DROP DATABASE {name} WITH (FORCE)")
