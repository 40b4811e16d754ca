from collections.abc import Mapping
from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import Organisation
from emfreg.accounts.signals import member_joined, secret_mail_wanted
from emfreg.outbox import services


@receiver(secret_mail_wanted)
def queue_secret_mail(
    address: str, kind: str, context: Mapping[str, Any], language: str, **kwargs: Any
) -> None:
    services.queue_mail(address, *services.compose(kind, context, language), is_secret=True)


@receiver(member_joined)
def fill_inbox(organisation: Organisation, **kwargs: Any) -> None:
    services.deliver_waiting(organisation)
