"""Where an installation keeps its assets, its data and its secret key, and finds its servers."""

import functools
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

PACKAGE_DIR = Path(__file__).resolve().parent
# The wheel carries templates and static files inside the package; a checkout has them beside it.
IS_CHECKOUT = not (PACKAGE_DIR / "templates").is_dir()
ASSETS_DIR = PACKAGE_DIR.parent if IS_CHECKOUT else PACKAGE_DIR


def data_dir() -> Path:
    default = ASSETS_DIR / "data" if IS_CHECKOUT else Path.home() / ".local/share/emfreg"
    path = Path(os.environ.get("EMFREG_DATA_DIR") or default).expanduser().resolve()
    with suppress(OSError):  # Commands that need no data still run.
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def url(variable: str, *schemes: str, example: str) -> str:
    """The URL in a variable, if any. It may hold a password, so no error quotes it."""
    value = os.environ.get(variable, "").strip()
    with suppress(ValueError):
        parts = urlsplit(value)
        if not value or (parts.scheme in schemes and "://" in value and parts.port != 0):
            return value
    raise ImproperlyConfigured(f"{variable} cannot be read. It should look like {example}")


@functools.cache
def secret_key(directory: Path) -> str:
    path = directory / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=directory) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):  # Another process was first; its key stands.
                os.link(draft.name, path)
    return path.read_text().strip()
