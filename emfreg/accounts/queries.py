import hashlib
from typing import Any

from allauth.mfa.models import Authenticator
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext

from emfreg.accounts.models import Invitation, Membership, Organisation, User
from emfreg.core import text
from emfreg.core.access import Actor, Role

MOST_CODES_NAMED = 10


def active_memberships() -> QuerySet[Membership]:
    return Membership.objects.filter(is_active=True, user__is_active=True)


def actor_for(user: User, preferred_organisation_id: int | None = None) -> Actor | None:
    """The user in the preferred organisation, or else in the first that they belong to."""
    held = list(
        active_memberships().filter(user=user).select_related("organisation").order_by("pk")
    )
    if not held:
        return None
    chosen = next((m for m in held if m.organisation_id == preferred_organisation_id), held[0])
    here = [m for m in held if m.organisation_id == chosen.organisation_id]
    return Actor(
        user=user,
        organisation=chosen.organisation,
        roles=frozenset(Role(m.role) for m in here),
        worker_id=next((m.worker_id for m in here if m.worker_id), None),
    )


def organisations_of(user: User) -> QuerySet[Organisation]:
    return Organisation.objects.filter(
        pk__in=active_memberships().filter(user=user).values("organisation")
    )


def managed_by(organisation: Organisation) -> QuerySet[Organisation]:
    """Itself, and the bodies that it entered for its own use."""
    return Organisation.objects.filter(Q(pk=organisation.pk) | Q(entered_for=organisation))


def second_factors() -> QuerySet[Any]:
    factors: QuerySet[Any] = Authenticator.objects.filter(type=Authenticator.Type.TOTP)
    return factors


def lacks_second_factor(actor: Actor) -> bool:
    required = actor.organisation.requires_second_factor
    return required and not second_factors().filter(user=actor.user).exists()


def admitted(user: User, organisation_id: int) -> Actor | None:
    """The user in that very organisation, if its pages would let them in now."""
    actor = actor_for(user, organisation_id)
    if actor is None or actor.organisation.pk != organisation_id or lacks_second_factor(actor):
        return None
    return actor


def memberships_of(user: User, organisation: Organisation) -> QuerySet[Membership]:
    return Membership.objects.filter(user=user, organisation=organisation, is_active=True)


def members(organisation: Organisation, roles: frozenset[Role]) -> QuerySet[User]:
    holders = active_memberships().filter(organisation=organisation, role__in=roles)
    return User.objects.filter(pk__in=holders.values("user")).order_by("name")


def bodies_for(operator: Organisation) -> QuerySet[Organisation]:
    """The supervising bodies that the operator's sites can name."""
    return Organisation.objects.filter(
        Q(entered_for=None) | Q(entered_for=operator), is_operator=False
    )


def token_digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def unanswered_invitations(organisation: Organisation) -> QuerySet[Invitation]:
    """Neither accepted nor withdrawn; some may have expired."""
    return organisation.invitations.filter(accepted_at=None, revoked_at=None)


def invitations_managed_by(organisation: Organisation) -> QuerySet[Invitation]:
    """Unanswered ones, and the latest for each organisation that it sponsors and nobody joined."""
    same_organisation = {"organisation": OuterRef("organisation")}
    sponsored = Q(
        ~Exists(Membership.objects.filter(**same_organisation)),
        ~Exists(Invitation.objects.filter(**same_organisation, pk__gt=OuterRef("pk"))),
        sponsor=organisation,
    )
    own = Q(organisation__in=managed_by(organisation), revoked_at=None)
    return Invitation.objects.filter(own | sponsored, accepted_at=None)


def operator_with_code(code: str) -> Organisation:
    if operator := Organisation.objects.filter(code=code, is_operator=True).first():
        return operator
    operators = Organisation.objects.filter(is_operator=True).order_by("code")
    known = ", ".join(operators.values_list("code", flat=True)[:MOST_CODES_NAMED]) or text.NOTHING
    message = gettext("There is no operator with the code %(code)s. Some codes in use: %(known)s")
    raise ValidationError(message % {"code": code, "known": known})
