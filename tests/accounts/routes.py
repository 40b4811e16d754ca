from tests.accounts.builders import invitation_path, own_body
from tests.routing import ADMIN, MEMBERS, OFFICERS, PUBLIC, READERS, REVIEWERS, Route

#: These open only for a user who has a second factor.
NOBODY = set()


def operator(world):
    return world.operator


def staff(world):
    return world.staff.memberships.get()


def token(world):
    return invitation_path(world.operator).split("/")[-2]


def invitation(world):
    token(world)
    return world.operator.invitations.get()


ROUTES = [
    # Once there is an account, it only leads to the home page.
    Route("accounts:first_account", PUBLIC, lambda world: [world.admin and "token"]),
    Route("accounts:accept", PUBLIC, token),
    Route("accounts:profile", MEMBERS),
    Route("accounts:language", PUBLIC),
    Route("accounts:switch", MEMBERS),
    Route("accounts:organisation", READERS),
    Route("accounts:edit", ADMIN, operator),
    Route("accounts:settings", ADMIN, operator),
    Route("accounts:history", ADMIN, operator),
    Route("accounts:invite", ADMIN, operator),
    Route("accounts:body_add", OFFICERS),
    Route("accounts:body", OFFICERS, lambda world: own_body(world.operator)),
    Route("accounts:body_edit", OFFICERS, lambda world: own_body(world.operator)),
    Route("accounts:roles", ADMIN, staff),
    Route("accounts:end_access", ADMIN, staff),
    Route("accounts:invitation_link", READERS),
    Route("accounts:renew", ADMIN, invitation),
    Route("accounts:revoke", ADMIN, invitation),
    Route("accounts:invite_operator", REVIEWERS),
    Route("accounts:invite_partner", REVIEWERS),
    Route("account_login", PUBLIC),
    Route("account_logout", PUBLIC),
    Route("account_inactive", PUBLIC),
    Route("account_reauthenticate", MEMBERS),
    Route("account_change_password", MEMBERS),
    Route("account_reset_password", PUBLIC),
    Route("account_reset_password_done", PUBLIC),
    Route("account_reset_password_from_key", PUBLIC, lambda world: ["1", "expired"]),
    Route("account_reset_password_from_key_done", PUBLIC),
    Route("mfa_index", MEMBERS),
    Route("mfa_authenticate", MEMBERS),  # Which it sends to the home page.
    Route("mfa_reauthenticate", MEMBERS),
    Route("mfa_activate_totp", MEMBERS),
    Route("mfa_deactivate_totp", NOBODY),
    Route("mfa_view_recovery_codes", NOBODY),
    Route("mfa_generate_recovery_codes", MEMBERS),
]
