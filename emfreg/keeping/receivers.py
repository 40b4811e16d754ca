import sys
from typing import Any

from django.core.management import CommandError
from django.db import connection
from django.dispatch import receiver

from emfreg.core.access import Actor
from emfreg.core.commands import upgrading
from emfreg.core.models import Tracked
from emfreg.core.views.detail import record_opened
from emfreg.keeping import backups
from emfreg.keeping.models import Viewing


@receiver(record_opened)
def log_viewing(actor: Actor, record: Tracked, **kwargs: Any) -> None:
    if actor.is_reviewer and (worker_id := record.subject_id):
        Viewing.objects.create(
            operator_id=record.chain_id,
            worker_id=worker_id,
            user=actor.user,
            body=actor.organisation,
            record_key=record.key,
        )


@receiver(upgrading)
def back_up_sqlite(**kwargs: Any) -> None:
    """A server has an administrator who backs it up; a file on one machine may have nobody."""
    if connection.vendor != "sqlite":
        return
    try:
        path = backups.back_up_before_upgrade()
    except OSError as error:
        raise CommandError(f"Nothing was upgraded, because the backup failed: {error}") from error
    sys.stderr.write(f"Backed up to {path} before upgrading.\n")
