from functools import cached_property

from django.http import Http404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import ReasonForm
from emfreg.core.models import Fact, Tracked
from emfreg.core.views import RecordFormPage
from emfreg.core.views.base import visible_or_404
from emfreg.ledger import services


class CancelFact(RecordFormPage[Fact, ReasonForm]):
    form_class = ReasonForm
    lead = _("The entry stops counting, but stays in the history with your reason.")
    submit_label = _("Cancel entry")
    done_message = _("The entry was cancelled.")

    @cached_property
    def record(self) -> Fact:
        fact = visible_or_404(self.kwargs["key"], Fact)
        if not fact.is_cancellable_by(self.actor):
            raise Http404
        return fact

    def get_title(self) -> str:
        return gettext("Cancel entry: %(entry)s") % {"entry": self.record}

    def perform(self, form: ReasonForm) -> Tracked:
        services.cancel(self.record, form.cleaned_data["reason"], by=self.user)
        return self.record
