from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts import queries
from emfreg.accounts.models import Invitation, Membership, Organisation, User
from emfreg.accounts.signals import access_ended, member_joined
from emfreg.core.access import MANAGERS, Role
from emfreg.ledger import services as ledger


def create_user(email: str, name: str, password: str | None, *, language: str = "") -> User:
    """With no password, the user cannot sign in until they reset it."""
    user = User(email=email.strip().lower(), name=name)
    user.language = language or user.language
    user.set_password(password)
    user.full_clean()
    user.save()
    return user


def update_profile(user: User) -> User:
    user.full_clean(exclude=["password"])
    user.save(update_fields=["name", "language"])
    return user


@transaction.atomic
def add_member(
    user: User,
    organisation: Organisation,
    role: Role,
    *,
    worker_id: int | None = None,
    by: User | None,
) -> Membership:
    check_role(organisation, role, worker_id)
    ledger.lock(organisation.pk)
    identity = {"user": user, "organisation": organisation, "role": role}
    membership = Membership.objects.filter(**identity).first() or Membership(**identity)
    if not (membership.pk and membership.is_active and membership.worker_id == worker_id):
        membership.is_active, membership.worker_id = True, worker_id
        ledger.save(membership, by=by)
        member_joined.send(Membership, organisation=organisation, user=user)
    return membership


def check_role(organisation: Organisation, role: Role, worker_id: int | None) -> None:
    if role not in organisation.roles or (role == Role.WORKER) != (worker_id is not None):
        raise ValidationError({"role": gettext("This role is not possible here.")})


@transaction.atomic
def set_roles(
    user: User, organisation: Organisation, roles: Collection[Role], *, by: User | None
) -> None:
    """The user keeps exactly these roles. The worker role can be kept, but not given."""
    ledger.lock(organisation.pk)
    held = {Role(each.role): each for each in queries.memberships_of(user, organisation)}
    for role in sorted(set(roles) - set(held)):
        add_member(user, organisation, role, by=by)
    for role in sorted(set(held) - set(roles)):
        held[role].is_active = False
        ledger.change(held[role], by=by)
    if MANAGERS.intersection(held) and MANAGERS.isdisjoint(roles):
        _refuse_leaving_unmanaged(organisation)
        # They saw the links of their invitations, and could come back through one.
        issued = queries.invitations_managed_by(organisation).filter(invited_by=user)
        for invitation in issued.filter(revoked_at=None):
            withdraw(invitation, by=by)
    if held and not roles:
        access_ended.send(Membership, organisation=organisation, user=user)


@transaction.atomic
def end_access(user: User, organisation: Organisation, *, by: User | None) -> None:
    """Takes effect with the user's next request. No waiting invitation lets them back in."""
    set_roles(user, organisation, [], by=by)
    for invitation in queries.unanswered_invitations(organisation).filter(email=user.email):
        withdraw(invitation, by=by)


@transaction.atomic
def end_worker_access(operator: Organisation, worker_id: int, *, by: User | None) -> None:
    """Nobody can open this worker's record as their own any more. Other roles stay."""
    ledger.lock(operator.pk)
    for membership in queries.active_memberships().filter(
        organisation=operator, worker_id=worker_id
    ):
        others = queries.memberships_of(membership.user, operator).exclude(role=Role.WORKER)
        set_roles(membership.user, operator, [Role(each.role) for each in others], by=by)
    for invitation in queries.unanswered_invitations(operator).filter(worker_id=worker_id):
        withdraw(invitation, by=by)


def withdraw(invitation: Invitation, *, by: User | None) -> None:
    invitation.revoked_at = timezone.now()
    ledger.change(invitation, by=by)


def _refuse_leaving_unmanaged(organisation: Organisation) -> None:
    # An operator can always invite new reviewers to a body that it entered.
    if organisation.entered_for_id is None and not queries.members(organisation, MANAGERS).exists():
        raise ValidationError(
            gettext("Nobody would be left to manage the organisation. Appoint a successor first.")
        )
