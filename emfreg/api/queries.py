from django.db.models import QuerySet
from django.utils.translation import gettext, pgettext

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import Organisation
from emfreg.api.models import Token
from emfreg.core.access import ADMINS, Actor
from emfreg.core.display import Status
from emfreg.core.scoping import current_scope


def tokens_managed_by(actor: Actor) -> QuerySet[Token]:
    tokens = Token.objects.select_related("entered_by", "operator", "last_use")
    return tokens if actor.has(ADMINS) else tokens.filter(entered_by=actor.user)


def working_token(secret: str) -> Token | None:
    tokens = Token._base_manager.select_related("entered_by", "operator", "last_use")
    token = tokens.filter(digest=accounts.token_digest(secret), revoked_at=None).first()
    return token if token and _maker_may_act(token) else None


def status_of(token: Token) -> Status:
    if token.revoked_at:
        return Status(pgettext("token", "Revoked"), "idle")
    if not _maker_may_act(token):
        return Status(gettext("Stopped: its maker lacks the role or a second factor"), "bad")
    return Status(pgettext("token", "Works"), "good")


def _maker_may_act(token: Token) -> bool:
    maker = accounts.admitted(token.entered_by, token.operator_id) if token.entered_by else None
    return maker is not None and maker.is_officer


def organisations_in_scope() -> QuerySet[Organisation]:
    """The operator, and the bodies that its records can name."""
    (operator_id,) = current_scope().operator_ids
    operator = Organisation.objects.filter(pk=operator_id)
    return operator | accounts.bodies_for(operator.get())
