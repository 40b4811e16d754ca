"""For `celery --app emfreg worker` and `celery --app emfreg beat`."""

import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emfreg.settings")
django.setup()

from emfreg.core.broker import app  # noqa: E402 - the tasks register during setup

__all__ = ["app"]
