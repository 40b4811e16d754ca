import secrets

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import Organisation, User
from emfreg.api.models import LastUse, Token
from emfreg.ledger import services as ledger


def make_token(token: Token, *, by: User) -> str:
    """Return the secret. Only its digest is kept."""
    maker = accounts.admitted(by, token.operator_id)
    if maker is None or not maker.is_officer:
        raise ValidationError(gettext("Only the operator's officers can make a token."))
    secret = f"emfreg_{secrets.token_urlsafe(32)}"
    token.digest = accounts.token_digest(secret)
    ledger.add(token, by=by)
    return secret


@transaction.atomic
def revoke(token: Token, *, by: User | None) -> Token:
    ledger.lock(token.operator_id)
    token.refresh_from_db()
    if token.revoked_at is None:
        token.revoked_at = timezone.now()
        ledger.change(token, by=by)
    return token


def revoke_made_by(user: User, organisation: Organisation) -> None:
    """For good: a leaver who is invited again does not bring old tokens back to life."""
    for token in Token._base_manager.filter(operator=organisation, entered_by=user):
        revoke(token, by=None)


def note_use(token: Token) -> None:
    """Once a day, so that reading seldom waits for a writer."""
    last, today = getattr(token, "last_use", None), timezone.localdate()
    if last is None or last.day != today:
        LastUse.objects.update_or_create(token=token, defaults={"day": today})
