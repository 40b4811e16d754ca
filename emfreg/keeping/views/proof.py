from collections.abc import Sequence
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import READERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import FormPage, Page
from emfreg.keeping import queries, verification
from emfreg.keeping.forms import HeadForm
from emfreg.keeping.tables import DisposalTable
from emfreg.ledger.models import Disposal

TITLE = _("Keeping and proof")
LATEST_DISPOSALS = 50


class UnderOverview(Page):
    above = (TITLE, "keeping:overview")


class Overview(FormPage[ConfirmForm]):
    """Its one button asks for a verification."""

    roles = READERS
    form_class = ConfirmForm
    template_name = "keeping/overview.html"
    title = TITLE
    lead = _(
        "Records of stays are kept for 20 years after the exposed work ends (§ 6). "
        "Every day emfreg checks that nothing was changed, removed or slipped in."
    )
    done_message = ""

    def get_actions(self) -> Sequence[Action]:
        return [
            Action.to(gettext("Check an old report"), "keeping:check_head"),
            Action.to(gettext("Archive"), "keeping:archive"),
            Action.to(gettext("System health"), "keeping:health"),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        results = queries.verifications(queries.operators_of(self.actor))
        disposals = Disposal.objects.select_related("entered_by", "operator")[:LATEST_DISPOSALS]
        hidden = [] if self.actor.is_reviewer else ["operator"]
        return super().get_context_data(
            results=sorted(results, key=lambda each: not each.discrepancy_count),
            is_running=any(each.requested_at for each in results),
            past_retention=queries.workers_past_retention(),
            disposals=DisposalTable(disposals, orderable=False, exclude=hidden),
            **kwargs,
        )

    def perform(self, form: ConfirmForm) -> str:
        verification.request_verification([each.pk for each in queries.operators_of(self.actor)])
        return reverse("keeping:overview")


class CheckHead(UnderOverview):
    """It only reads, so its form is a GET and holds no write lock while the chain is walked."""

    roles = READERS
    template_name = "keeping/check_head.html"
    title = _("Check an old report")
    lead = _(
        "A compliance report names the last ledger entry of its day. If today's ledger still "
        "leads to that entry, nothing entered before it has been rewritten."
    )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        form = HeadForm(
            self.request.GET or None,
            operator=self.actor.organisation,
            operators=queries.operators_of(self.actor),
        )
        result = None
        if form.is_valid():
            asked = form.cleaned_data
            result = verification.check_head(asked["chain"].pk, asked["sequence"], asked["hash"])
        return super().get_context_data(form=form, result=result, **kwargs)
