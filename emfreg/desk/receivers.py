from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import Organisation, User
from emfreg.accounts.signals import access_ended
from emfreg.desk import services


@receiver(access_ended)
def end_feed(organisation: Organisation, user: User, **kwargs: Any) -> None:
    services.end_feed(user, organisation)
