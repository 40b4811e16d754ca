from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models.signals import pre_migrate
from django.dispatch import receiver

from emfreg.core.commands import upgrading


@receiver(pre_migrate)
def announce_upgrade(sender: AppConfig, plan: list[Any], **kwargs: Any) -> None:
    # Core is the first app to hear of a migration, so nothing has been touched yet.
    if sender.label == "core" and plan and MigrationRecorder(connection).applied_migrations():
        upgrading.send(sender)
