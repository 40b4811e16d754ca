"""Dresses allauth's views."""

from typing import Any

from allauth.mfa.base import views as mfa
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.accounts.forms.joining import PASSWORD_HELP

#: Label and help of allauth's fields, by name.
WORDING: dict[str, tuple[StrOrPromise, StrOrPromise]] = {
    "login": (_("Your e-mail"), ""),
    "email": (_("Your e-mail"), ""),
    "password": (_("Password"), ""),
    "remember": (_("Stay signed in on this device"), ""),
    "oldpassword": (_("Current password"), ""),
    "password1": (_("New password"), PASSWORD_HELP),
    "password2": (_("Password again"), ""),
    "code": (_("Code"), ""),
}


def page(view: Any, heading: StrOrPromise, template: str = "card", **context: object) -> Any:
    """The view on our card. `context` can hold its `words` and `submit` label."""
    options: dict[str, object] = {
        "template_name": f"accounts/{template}.html",
        "extra_context": {"heading": heading, **context},
    }
    if form_class := getattr(view, "form_class", None):
        options["form_class"] = type(form_class.__name__, (_Worded, form_class), {})
    return view.as_view(**options)


class _Worded:
    fields: dict[str, Any]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label, field.help_text = WORDING[name]
            field.widget.attrs.pop("placeholder", None)


class EnterCode(mfa.AuthenticateView):  # type: ignore[misc]
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        # allauth takes a post without a code for a security key's, and those are not offered.
        if "code" not in request.POST:
            return redirect(request.path)
        response: HttpResponseBase = super().post(request, *args, **kwargs)
        return response
