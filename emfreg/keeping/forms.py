import re
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core.forms import Form, ReasonForm
from emfreg.workers.models import Worker


class HeadForm(Form):
    chain = forms.ModelChoiceField(Organisation.objects.none(), label=_("Operator"))
    sequence = forms.IntegerField(
        label=_("Number of the ledger entry"), min_value=1, max_value=2**63 - 1
    )
    hash = forms.CharField(
        label=_("Its hash"),
        help_text=_("64 digits and letters a to f. Spaces and line breaks do not matter."),
        widget=forms.Textarea(attrs={"rows": 2, "spellcheck": "false"}),
    )

    def __init__(self, *args: Any, operators: QuerySet[Organisation], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("chain", operators)

    def clean_hash(self) -> str:
        # A PDF reader may copy soft hyphens and invisible breaks, and “ff” as a ligature.
        digest = re.sub(r"[\W_]", "", self.cleaned_data["hash"]).casefold()
        if not re.fullmatch("[0-9a-f]{64}", digest):
            raise forms.ValidationError(
                gettext("A hash has 64 digits and letters a to f. Check that you copied it all.")
            )
        return digest


class DisposalForm(ReasonForm):
    personal_number = forms.CharField(
        label=_("To confirm, type the worker's personal number"),
        widget=forms.TextInput(attrs={"autocomplete": "off"}),
    )

    def __init__(self, *args: Any, worker: Worker, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.worker = worker
        self.fields["reason"].help_text = _("It is kept for ever, so do not name the worker.")

    def clean_personal_number(self) -> str:
        if self.cleaned_data["personal_number"] != self.worker.personal_number:
            raise forms.ValidationError(gettext("This is not the worker's personal number."))
        return self.worker.personal_number
