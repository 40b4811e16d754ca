from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.accounts.services.organisations import SETTINGS
from emfreg.core.forms import RecordForm

OFFICES = ["is_institute", "is_authority"]
CONTACT = ["company_number", "address", "email", "language"]


class BodyForm(RecordForm[Organisation]):
    class Meta(RecordForm.Meta):
        model = Organisation
        fields = ["name", *OFFICES, *CONTACT]
        help_texts = {
            "is_institute": _("Approves the operating rules (§ 5(3)(b))."),
            "is_authority": _("Gives the binding opinion and is told of faults (§ 5(3)(b), (c))."),
            "email": _("Notices are mailed here. Without it, you can deliver them on paper."),
        }


class DetailsForm(RecordForm[Organisation]):
    class Meta(RecordForm.Meta):
        model = Organisation
        fields = ["name", *OFFICES, *CONTACT, "requires_second_factor"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.is_operator:
            for name in OFFICES:
                del self.fields[name]


class SettingsForm(RecordForm[Organisation]):
    class Meta(RecordForm.Meta):
        model = Organisation
        fields = SETTINGS


class NewOperatorForm(RecordForm[Organisation]):
    invitee = forms.EmailField(label=_("E-mail of the person to invite"), max_length=254)

    class Meta(RecordForm.Meta):
        model = Organisation
        fields = ["name", "company_number", "address"]


class PartnerForm(NewOperatorForm):
    class Meta(BodyForm.Meta):
        fields = ["name", *OFFICES, "address"]
