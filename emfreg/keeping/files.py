import hashlib
from pathlib import Path

from django.conf import settings


def stored_location(path: str) -> Path:
    """Where a stored file lies. A path that leads elsewhere names no file."""
    root = Path(settings.MEDIA_ROOT)
    parts = Path(path).parts
    if not parts or ".." in parts or Path(path).anchor or "\0" in path:
        raise FileNotFoundError(path)
    return root / path


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
