from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.adapter import DefaultMFAAdapter
from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.accounts.signals import secret_mail_wanted
from emfreg.core import text

WRONG_CODE = _("The code is wrong or has already been used.")
TOO_OFTEN = _("Too many attempts. Wait five minutes and try again.")

#: By allauth's template. Signing in and out needs no confirmation.
MESSAGES = {
    "account/messages/password_changed.txt": _("Your password was changed."),
    "mfa/messages/totp_activated.txt": _("The second factor is on."),
    "mfa/messages/totp_deactivated.txt": _("The second factor is off."),
    "mfa/messages/recovery_codes_generated.txt": _("The old recovery codes no longer work."),
}


def reset_link(user: User) -> str:
    """Built on the installation's own address, never on one that a request claims."""
    parts = [user_pk_to_url_str(user), default_token_generator.make_token(user)]
    return text.full_url(reverse("account_reset_password_from_key", args=parts))


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": _("The e-mail or the password is wrong."),
        "enter_current_password": _("The password is wrong."),
        "incorrect_password": _("The password is wrong."),
        "rate_limited": TOO_OFTEN,
        "too_many_login_attempts": TOO_OFTEN,
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("accounts:profile")

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        secret_mail_wanted.send(
            User,
            address=user.email,
            kind="accounts/mail/password_reset",
            context={"link": reset_link(user)},
            language=user.language,
        )

    def add_message(
        self, request: HttpRequest, level: int, message_template: str = "", *args: Any, **kw: Any
    ) -> None:
        if message := MESSAGES.get(message_template) or kw.get("message"):
            messages.add_message(request, level, str(message))

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # allauth adds the Host header, whose port a guesser could vary to start the count afresh.
        return str(credentials.get("email", "")).lower()


class SecondFactorAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = DefaultMFAAdapter.error_messages | {"incorrect_code": WRONG_CODE}
