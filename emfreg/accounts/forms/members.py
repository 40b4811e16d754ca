from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Invitation, Organisation, User
from emfreg.core.access import Role
from emfreg.core.forms import Form

OPERATOR_ROLES_HELP = _(
    "Staff keep all the records. Administrators also manage members and settings. "
    "Workers are invited from their own page."
)


class ProfileForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["name", "language"]


class AddressForm(Form):
    email = forms.EmailField(label=_("E-mail of the person to invite"), max_length=254)


class InviteForm(AddressForm):
    role = forms.ChoiceField(label=_("Role"), widget=forms.RadioSelect)

    def __init__(self, *args: Any, organisation: Organisation, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = {organisation.first_role, *organisation.roles} - {Role.WORKER}
        field: Any = self.fields["role"]
        field.choices = [choice for choice in Invitation.ROLES if choice[0] in offered]
        field.initial = Role.STAFF if organisation.is_operator else organisation.first_role
        field.help_text = OPERATOR_ROLES_HELP if organisation.is_operator else ""


class RolesForm(Form):
    roles = forms.TypedMultipleChoiceField(
        label=_("Roles"), coerce=Role, widget=forms.CheckboxSelectMultiple
    )

    def __init__(
        self, *args: Any, organisation: Organisation, held: list[str], **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        offered = [role for role in organisation.roles if role != Role.WORKER or role in held]
        field: Any = self.fields["roles"]
        field.choices, field.initial = [(role.value, role.label) for role in offered], held
        field.help_text = OPERATOR_ROLES_HELP if organisation.is_operator else ""
