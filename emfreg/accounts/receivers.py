from typing import Any

from django.apps import AppConfig
from django.core.management import call_command
from django.db.models.signals import post_migrate
from django.dispatch import receiver


@receiver(post_migrate)
def create_cache_table(sender: AppConfig, using: str, **kwargs: Any) -> None:
    if sender.label == "accounts":
        call_command("createcachetable", database=using, verbosity=0)
