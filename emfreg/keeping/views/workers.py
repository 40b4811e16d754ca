from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import ADMINS, OFFICERS, READERS, WORKERS
from emfreg.core.filters import FilterSet
from emfreg.core.forms import ReasonForm
from emfreg.core.models import Tracked
from emfreg.core.views import DetailPage, ListPage, RecordFormPage
from emfreg.keeping import disposal, queries
from emfreg.keeping.forms import DisposalForm
from emfreg.keeping.models import Hold, Viewing
from emfreg.keeping.names import counted_kinds
from emfreg.keeping.tables import ViewingTable
from emfreg.keeping.views.proof import UnderOverview
from emfreg.ledger.models import Disposal
from emfreg.workers.models import Worker


class ViewingFilter(FilterSet):
    class Meta:
        model = Viewing
        fields = ["worker"]


class Viewings(ListPage):
    roles = OFFICERS | WORKERS
    table_class = ViewingTable
    filterset_class = ViewingFilter
    title = _("Viewed by reviewers")
    lead = _("Each time that a supervising body opened a worker's record or one of its files.")
    empty = _("No reviewer has opened a record yet.")

    def get_queryset(self) -> QuerySet[Viewing]:
        return queries.viewings()


class SetHold(RecordFormPage[Worker, ReasonForm]):
    roles = READERS
    model = Worker
    form_class = ReasonForm
    title = _("Set a hold")
    lead = _(
        "The record cannot be disposed of while the hold lasts, for example during a claim. "
        "Only your organisation can lift it."
    )
    submit_label = _("Set a hold")

    def perform(self, form: ReasonForm) -> Tracked:
        reason = form.cleaned_data["reason"]
        return disposal.set_hold(self.record, reason, self.actor.organisation, by=self.user)


class LiftHold(RecordFormPage[Hold, ReasonForm]):
    roles = READERS
    model = Hold
    form_class = ReasonForm
    title = _("Lift the hold")
    submit_label = _("Lift the hold")

    def get_queryset(self) -> QuerySet[Hold]:
        return Hold.objects.filter(set_by=self.actor.organisation)

    def perform(self, form: ReasonForm) -> Tracked:
        reason = form.cleaned_data["reason"]
        return disposal.lift_hold(self.record, reason, self.actor.organisation, by=self.user)


class Dispose(RecordFormPage[Worker, DisposalForm]):
    roles = ADMINS
    model = Worker
    form_class = DisposalForm
    template_name = "keeping/dispose.html"
    lead = _("This cannot be undone. Only a note that a record was disposed of remains.")
    done_message = _("The record was disposed of.")

    def get_title(self) -> str:
        return gettext("Dispose of the record: %(worker)s") % {"worker": self.record}

    def get_form_kwargs(self) -> dict[str, Any]:
        # The number must be typed, not brought along by a link.
        return {**super().get_form_kwargs(), "initial": {}, "worker": self.record}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            obstacle=disposal.retention_of(self.record).obstacle,
            rows=counted_kinds(disposal.counts_of(disposal.personal_rows(self.record.pk))),
            **kwargs,
        )

    def perform(self, form: DisposalForm) -> Tracked:
        return disposal.dispose(self.record, form.cleaned_data["reason"], by=self.user)


class DisposalDetail(UnderOverview, DetailPage[Disposal]):
    model = Disposal
    fields = ["entered_at", "entered_by", "kept_until", "reason"]
