from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import Form


class DigestForm(Form):
    is_on = forms.BooleanField(
        label=_("Send me the daily digest"),
        required=False,
        help_text=_(
            "One e-mail in the morning with what waits for you and what falls due within 14 days. "
            "With nothing to say, none is sent. Notices of faults and exceedances come regardless."
        ),
    )
