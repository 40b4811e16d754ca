from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.core.exceptions import ValidationError
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation, User

PASSWORD_HELP = _("At least 10 characters. A few unrelated words make a good password.")


def _password_field(**kwargs: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": "new-password"})
    return forms.CharField(widget=widget, strip=False, max_length=1000, **kwargs)


class NewUserForm(forms.Form):
    name = forms.CharField(label=_("Your full name"), max_length=150)
    email = forms.EmailField(
        label=_("Your e-mail"),
        max_length=254,
        widget=forms.EmailInput(attrs={"autocomplete": "username"}),
    )
    password = _password_field(label=_("Password"), help_text=PASSWORD_HELP)
    password_again = _password_field(label=_("Password again"))

    def clean(self) -> None:
        typed = self.cleaned_data
        if "password" not in typed:
            return
        if typed.get("password_again", typed["password"]) != typed["password"]:
            self.add_error("password_again", gettext("The two passwords differ."))
        user = User(name=typed.get("name", ""), email=typed.get("email", ""))
        try:
            password_validation.validate_password(typed["password"], user)
        except ValidationError as error:
            self.add_error("password", error)


class FirstAccountForm(NewUserForm):
    OFFICES = {
        "operator": ["is_operator"],
        "institute": ["is_institute"],
        "authority": ["is_authority"],
        "both": ["is_institute", "is_authority"],
    }

    organisation_name = forms.CharField(label=_("Name of your organisation"), max_length=200)
    kind = forms.ChoiceField(
        label=_("Your organisation is"),
        widget=forms.RadioSelect,
        initial="operator",
        choices=[
            ("operator", _("an operator of radio-frequency sources")),
            ("institute", _("a hygiene institute")),
            ("authority", _("a state authority")),
            ("both", _("both a hygiene institute and a state authority")),
        ],
    )

    field_order = ["organisation_name", "kind"]

    def organisation(self) -> Organisation:
        offices = dict.fromkeys(self.OFFICES[self.cleaned_data["kind"]], True)
        name = self.cleaned_data["organisation_name"]
        return Organisation(name=name, language=str(get_language()), **offices)
