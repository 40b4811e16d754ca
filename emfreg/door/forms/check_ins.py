from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import Form
from emfreg.core.inputs import DateTimeField
from emfreg.exposure.models import Stay
from emfreg.exposure.models.stays import NOTE_LENGTH
from emfreg.workers.models import Worker
from emfreg.workers.queries import at_work


class CheckInForm(Form):
    exceptional_reason = forms.ChoiceField(
        label=_("Exceptional reason"),
        choices=Stay.Exceptional.choices,
        required=False,
        widget=forms.RadioSelect,
        help_text=_("Only such a stay may pass the limits, and at most tenfold (§ 4(2))."),
    )


class WorkerChoiceForm(Form):
    worker = forms.ModelChoiceField(Worker.objects.all(), label=_("Worker"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("worker", at_work(timezone.localdate()))


class SettleForm(Form):
    STAY, NO_STAY = "stay", "no_stay"
    shown_when = dict.fromkeys(("start", "end"), ("outcome", [STAY]))

    outcome = forms.ChoiceField(
        label=_("What happened"),
        choices=[
            (STAY, _("The worker was there")),
            (NO_STAY, _("No stay took place, or it is already recorded")),
        ],
        initial=STAY,
        widget=forms.RadioSelect,
    )
    start = DateTimeField(label=_("Real start"), required=False)
    end = DateTimeField(
        label=_("Real end"),
        required=False,
        help_text=_("Ask the worker or a colleague. Write it as 20. 12. 2026 14:00."),
    )
    note = forms.CharField(
        label=_("Note"),
        max_length=NOTE_LENGTH,
        required=False,
        help_text=_("How you know. It is needed when there was no stay."),
    )

    def clean(self) -> None:
        if self.cleaned_data.get("outcome") != self.STAY:
            return
        for name in ("start", "end"):
            if name not in self.errors and not self.cleaned_data[name]:
                self.add_error(name, gettext("Give the date and time."))
