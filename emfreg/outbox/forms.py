from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import RecordForm
from emfreg.outbox.models import Delivery


class DeliveryForm(RecordForm[Delivery]):
    channel = forms.ChoiceField(
        label=_("How it was delivered"),
        widget=forms.RadioSelect,
        choices=[each for each in Delivery.Channel.choices if each[0] not in Delivery.AUTOMATIC],
    )

    class Meta(RecordForm.Meta):
        model = Delivery
        fields = ["channel", "delivered_at", "note"]
        help_texts = {
            "delivered_at": _("When the body received it, not when you sent it."),
            "note": _("Such as the number of the registered letter, or who took it."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["delivered_at"] = self.initial.get("delivered_at") or inputs.this_minute()
