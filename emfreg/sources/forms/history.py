from typing import Any

from django import forms
from django.utils.translation import gettext

from emfreg.core.forms import ModelT, RecordForm


class HistoryForm(RecordForm[ModelT]):
    """Holds back an edit that would change past doses until the user has read that it does."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["rewrite_history"] = forms.BooleanField(
            label=gettext("Save it and count past doses again"),
            required=False,
            widget=forms.HiddenInput,
        )

    def history_warning(self) -> str:
        """Empty if the edit leaves the past alone. `instance` is still as stored."""
        raise NotImplementedError

    def clean(self) -> None:
        super().clean()
        if self.instance.pk and (warning := self.history_warning()):
            self.fields["rewrite_history"].widget = forms.CheckboxInput()
            if not self.cleaned_data["rewrite_history"]:
                self.add_error("rewrite_history", warning)
