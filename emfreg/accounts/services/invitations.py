import secrets
from datetime import timedelta
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts import queries
from emfreg.accounts.models import Invitation, Organisation, User
from emfreg.accounts.services import members, organisations
from emfreg.accounts.signals import secret_mail_wanted
from emfreg.core import text
from emfreg.ledger import services as ledger

VALID_FOR = timedelta(days=14)


class SentInvitation(NamedTuple):
    invitation: Invitation
    #: The only copy besides the mail.
    link: str


@transaction.atomic
def invite(
    organisation: Organisation,
    email: str,
    role: str,
    *,
    worker_id: int | None = None,
    sponsor: Organisation | None = None,
    by: User | None,
) -> SentInvitation:
    """Mail a link for joining. It replaces any earlier invitation of that address."""
    ledger.lock(organisation.pk)
    token = secrets.token_urlsafe(32)
    invitation = Invitation(
        organisation=organisation,
        sponsor=sponsor,
        email=email.strip().lower(),
        role=role,
        worker_id=worker_id,
        invited_by=by,
        token_digest=queries.token_digest(token),
        expires_at=timezone.now() + VALID_FOR,
    )
    for each in invitation.roles:
        members.check_role(organisation, each, worker_id)
    for earlier in queries.unanswered_invitations(organisation).filter(email=invitation.email):
        members.withdraw(earlier, by=by)
    ledger.add(invitation, by=by)
    link = text.full_url(reverse("accounts:accept", args=[token]))
    secret_mail_wanted.send(
        Invitation,
        address=invitation.email,
        kind="accounts/mail/invitation",
        context={"invitation": invitation, "link": link},
        language=organisation.language,
    )
    return SentInvitation(invitation, link)


@transaction.atomic
def invite_organisation(
    newcomer: Organisation, email: str, *, sponsor: Organisation, by: User | None
) -> SentInvitation:
    """A body enters a new operator or a partner body, and invites the person to manage it."""
    if not sponsor.is_shared_body:
        raise ValidationError(gettext("A body that an operator entered cannot invite others."))
    organisations.create_organisation(newcomer, by=by)
    return invite(newcomer, email, newcomer.first_role, sponsor=sponsor, by=by)


@transaction.atomic
def renew_invitation(invitation: Invitation, email: str, *, by: User | None) -> SentInvitation:
    """A new link, perhaps to a corrected address. The old one stops working."""
    revoke_invitation(invitation, by=by)
    return invite(
        invitation.organisation,
        email,
        invitation.role,
        worker_id=invitation.worker_id,
        sponsor=invitation.sponsor,
        by=by,
    )


@transaction.atomic
def revoke_invitation(invitation: Invitation, *, by: User | None) -> None:
    ledger.lock(invitation.organisation_id)
    invitation.refresh_from_db()
    if invitation.accepted_at:
        raise ValidationError(gettext("This invitation has already been accepted."))
    if not invitation.revoked_at:
        members.withdraw(invitation, by=by)


@transaction.atomic
def accept_invitation(invitation: Invitation, user: User) -> None:
    ledger.lock(invitation.organisation_id)
    invitation.refresh_from_db()
    if not invitation.is_open or user.email != invitation.email:
        raise ValidationError(gettext("This invitation is no longer valid."))
    invitation.accepted_at = timezone.now()
    ledger.change(invitation, by=user)
    for role in invitation.roles:
        members.add_member(
            user, invitation.organisation, role, worker_id=invitation.worker_id, by=user
        )


@transaction.atomic
def accept_as_new_user(invitation: Invitation, name: str, password: str, *, language: str) -> User:
    """Refused if the address has an account: a link must never set an existing password."""
    ledger.lock(invitation.organisation_id)
    user = members.create_user(invitation.email, name, password, language=language)
    accept_invitation(invitation, user)
    return user
