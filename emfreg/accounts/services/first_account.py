from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation, User
from emfreg.accounts.services import members, organisations
from emfreg.core.access import MANAGERS
from emfreg.core.locks import try_lock


def first_account_link() -> str | None:
    """The secret path at which the first account is made. It ends once there is an account."""
    if User.objects.exists():
        return None
    token = salted_hmac("emfreg.first_account", "", algorithm="sha256").hexdigest()[:32]
    return reverse("accounts:first_account", args=[token])


def create_first_account(organisation: Organisation, email: str, name: str, password: str) -> User:
    # There is no row to lock yet, and two visitors must not both be the first.
    with try_lock("first-account") as held, transaction.atomic():
        if not held or User.objects.exists():
            raise ValidationError(gettext("The first account already exists."))
        user = members.create_user(email, name, password, language=organisation.language)
        organisations.create_organisation(organisation, by=user)
        for role in sorted(MANAGERS.intersection(organisation.roles)):
            members.add_member(user, organisation, role, by=user)
        return user
