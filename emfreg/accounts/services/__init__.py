from emfreg.accounts.services.first_account import create_first_account, first_account_link
from emfreg.accounts.services.invitations import (
    SentInvitation,
    accept_as_new_user,
    accept_invitation,
    invite,
    invite_organisation,
    renew_invitation,
    revoke_invitation,
)
from emfreg.accounts.services.members import (
    add_member,
    create_user,
    end_access,
    end_worker_access,
    set_roles,
    update_profile,
)
from emfreg.accounts.services.organisations import (
    add_body,
    change_organisation,
    create_organisation,
)

__all__ = [
    "SentInvitation",
    "accept_as_new_user",
    "accept_invitation",
    "add_body",
    "add_member",
    "change_organisation",
    "create_first_account",
    "create_organisation",
    "create_user",
    "end_access",
    "end_worker_access",
    "first_account_link",
    "invite",
    "invite_organisation",
    "renew_invitation",
    "revoke_invitation",
    "set_roles",
    "update_profile",
]
