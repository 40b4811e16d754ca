from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.compliance.commissioning import commission
from emfreg.compliance.forms import CommissionForm
from emfreg.core.views import RecordFormPage
from emfreg.sources.models import Source


class Commission(RecordFormPage[Source, CommissionForm]):
    model = Source
    form_class = CommissionForm
    template_name = "compliance/commission.html"
    title = _("Put into operation")
    submit_label = _("Put into operation")
    done_message = _("The source is in operation.")

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "source": self.record}

    def perform(self, form: CommissionForm) -> Source:
        typed = form.cleaned_data
        commission(self.record, typed["since"], note=typed["note"], by=self.user)
        return self.record
