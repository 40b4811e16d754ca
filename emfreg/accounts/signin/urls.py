"""Only the routes of allauth that are used, under the names that it looks for."""

from allauth.account import views as account
from allauth.mfa.base import views as mfa
from allauth.mfa.recovery_codes import views as codes
from allauth.mfa.totp import views as totp
from django.contrib.auth.decorators import login_not_required
from django.urls import path, re_path
from django.utils.translation import gettext_lazy as _
from django.views.generic import RedirectView

from emfreg.accounts.signin.pages import EnterCode, page

CODE_HELP = _("Type the code from your authenticator app, or one of your recovery codes.")
CONFIRM = _("Confirm that it is you")

sign_in = page(account.LoginView, _("Sign in"), "signin/login", submit=_("Sign in"))
sign_out = page(account.LogoutView, _("Sign out"), "signin/logout")
inactive = page(
    account.AccountInactiveView,
    _("This account is switched off."),
    words=_("No account? Ask your organisation's administrator for an invitation."),
)
confirm_password = page(account.ReauthenticateView, CONFIRM, submit=_("Continue"))
change_password = page(account.PasswordChangeView, _("Change the password"), submit=_("Save"))
ask_reset = page(
    account.PasswordResetView,
    _("Forgotten password"),
    words=_("We will mail you a link for setting a new one."),
    submit=_("Send the link"),
)
reset_asked = page(
    account.PasswordResetDoneView,
    _("Check your e-mail"),
    words=_(
        "If the address has an account, a link is on its way. If none arrives, whoever runs "
        "this installation can make one for you."
    ),
)
reset = page(account.PasswordResetFromKeyView, _("New password"), "signin/reset", submit=_("Save"))
enter_code = page(EnterCode, _("Second factor"), words=CODE_HELP, submit=_("Sign in"))
confirm_code = page(mfa.ReauthenticateView, CONFIRM, words=CODE_HELP, submit=_("Continue"))
turn_on = page(
    totp.ActivateTOTPView, _("Turn on the second factor"), "signin/totp", submit=_("Turn on")
)
turn_off = page(
    totp.DeactivateTOTPView,
    _("Turn off the second factor"),
    words=_("If your organisation requires one, you must set it up again before you go on."),
    submit=_("Turn off"),
)
show_codes = page(codes.ViewRecoveryCodesView, _("Recovery codes"), "signin/codes")
new_codes = page(
    codes.GenerateRecoveryCodesView,
    _("Make new codes"),
    words=_("The codes that you have now will stop working."),
    submit=_("Make new codes"),
)
to_profile = RedirectView.as_view(pattern_name="accounts:profile")
to_home = login_not_required(RedirectView.as_view(url="/"))

urlpatterns = [
    path("login/", sign_in, name="account_login"),
    path("logout/", sign_out, name="account_logout"),
    path("inactive/", inactive, name="account_inactive"),
    path("confirm/", confirm_password, name="account_reauthenticate"),
    path("password/", change_password, name="account_change_password"),
    path("password/reset/", ask_reset, name="account_reset_password"),
    path("password/reset/asked/", reset_asked, name="account_reset_password_done"),
    path("password/reset/done/", to_home, name="account_reset_password_from_key_done"),
    re_path(
        r"^password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        reset,
        name="account_reset_password_from_key",
    ),
    path("second-factor/", to_profile, name="mfa_index"),
    path("second-factor/code/", enter_code, name="mfa_authenticate"),
    path("second-factor/confirm/", confirm_code, name="mfa_reauthenticate"),
    path("second-factor/on/", turn_on, name="mfa_activate_totp"),
    path("second-factor/off/", turn_off, name="mfa_deactivate_totp"),
    path("second-factor/recovery/", show_codes, name="mfa_view_recovery_codes"),
    path("second-factor/recovery/new/", new_codes, name="mfa_generate_recovery_codes"),
]
