import os
import signal
import socket
import sys
from argparse import ArgumentParser
from typing import Any

import waitress
from django.conf import settings
from django.core.management import CommandError
from django.core.servers.basehttp import get_internal_wsgi_application

from emfreg.accounts import services
from emfreg.core import text
from emfreg.core.commands import DatabaseCommand

ALL_INTERFACES = ("0.0.0.0", "::")


class Command(DatabaseCommand):
    help = "Bring the database up to date and serve emfreg."
    migrates_servers = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument("--port", type=int, default=8000)

    def run(self, **options: Any) -> None:
        listener = _listen(options["host"], options["port"])
        if not os.environ.get("EMFREG_BASE_URL"):
            _use_own_address(options["host"], listener.getsockname()[1])
        behind_proxy = settings.BASE_URL.startswith("https:")
        server = waitress.create_server(
            get_internal_wsgi_application(),
            sockets=[listener],
            threads=8,
            url_scheme="https" if behind_proxy else "http",
            clear_untrusted_proxy_headers=not behind_proxy,
        )
        self.stdout.write(f"emfreg is at {settings.BASE_URL}/ with its data in {settings.DATA_DIR}")
        if link := services.first_account_link():
            self.stdout.write(
                f"Create the first account (the link works once): {text.full_url(link)}"
            )
        self.stdout.flush()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # Lets running requests finish.
        server.run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host}, port {port}: {error}") from error


def _use_own_address(host: str, port: int) -> None:
    name = socket.gethostname().lower() if host in ALL_INTERFACES else host
    name = f"[{name}]" if ":" in name else name
    settings.BASE_URL = f"http://{name}:{port}"
    settings.ALLOWED_HOSTS = [name, *settings.ALLOWED_HOSTS]
