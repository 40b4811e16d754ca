from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from django.dispatch import receiver

from emfreg.core.schema import is_out_of_date
from emfreg.ledger import guards


@receiver(pre_migrate)
def lift_guards(sender: AppConfig, plan: list[Any], **kwargs: Any) -> None:
    if sender.label == "ledger" and plan:
        guards.remove()


@receiver(post_migrate)
def restore_guards(sender: AppConfig, **kwargs: Any) -> None:
    # The guards are written for today's tables. A flush sends no plan and changes no table.
    if sender.label == "ledger" and not ("plan" in kwargs and is_out_of_date()):
        guards.install()
