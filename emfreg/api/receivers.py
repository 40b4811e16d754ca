from typing import Any

from django.dispatch import receiver

from emfreg.accounts.models import Organisation, User
from emfreg.accounts.signals import access_ended
from emfreg.api import services


@receiver(access_ended)
def revoke_tokens(organisation: Organisation, user: User, **kwargs: Any) -> None:
    services.revoke_made_by(user, organisation)
