from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage
from emfreg.core.views.base import RecordMixin, trail_to
from emfreg.sources import queries, services
from emfreg.sources.forms.sources import ChangeForm, DecommissionForm, SourceForm, StateForm
from emfreg.sources.models import Source, SourceChange, SourceState
from emfreg.sources.tables import SourceFilter, SourceTable, StateTable
from emfreg.sources.views.sites import NeedsSite


class SourceList(ListPage):
    title = _("Sources")
    lead = _(
        "Generators of high and very high frequencies, and equipment that contains them (§ 1)."
    )
    empty = _("Register your first source to see what it needs before it may run.")
    table_class = SourceTable
    filterset_class = SourceFilter

    def get_queryset(self) -> QuerySet[Source]:
        return Source.objects.select_related("site").prefetch_related("states")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Register a source"), "sources:add", primary=True)]


class SourceDetail(DetailPage[Source]):
    model = Source
    fields = [name for name in SourceForm.Meta.fields if name not in ("code", "name")]

    def get_queryset(self) -> QuerySet[Source]:
        return Source.objects.select_related("site").prefetch_related("states")

    def get_status(self) -> Status:
        return queries.status_of(self.record)

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "sources:edit", self.record.pk)]


class SourceAdd(NeedsSite[SourceForm]):
    form_class = SourceForm
    title = _("Register a source")
    keeps_draft = True
    above = (_("Sources"), "sources:list")

    def perform(self, form: SourceForm) -> Source:
        return services.save_source(form.instance, by=self.user)


class SourceEdit(EditPage[Source, SourceForm]):
    model = Source
    form_class = SourceForm
    title = _("Edit the source")

    def perform(self, form: SourceForm) -> Source:
        return services.save_source(form.instance, by=self.user)


class StateList(RecordMixin[Source], ListPage):
    model = Source
    title = _("States of the source")
    empty = _("No change of state has been recorded.")
    table_class = StateTable
    names_operator = False

    def get_queryset(self) -> QuerySet[Source]:
        return Source.objects.all()

    def get_filtered(self) -> QuerySet[SourceState]:
        return self.record.states.reverse()

    def get_trail(self) -> list[Action]:
        return trail_to(self.record)


class StateAdd(AddPage[StateForm]):
    form_class = StateForm
    title = _("Change the state")
    lead = _(
        "Doses follow the state: a source that is off adds nothing, and one at reduced power "
        "adds less. A fault has a form of its own."
    )

    def perform(self, form: StateForm) -> SourceState:
        return services.change_state(form.instance, by=self.user)


class Decommission(AddPage[DecommissionForm]):
    form_class = DecommissionForm
    title = _("Decommission the source")
    lead = _("From then on it adds nothing to doses and needs no maintenance. Its records stay.")
    submit_label = _("Decommission")

    def perform(self, form: DecommissionForm) -> SourceState:
        return services.change_state(form.instance, by=self.user)


class ChangeAdd(AddPage[ChangeForm]):
    form_class = ChangeForm
    title = _("Record a change or repair")
    lead = _(
        "The source must then be tested again (§ 5(3)(a)). After a repair its shielding must be "
        "checked too (§ 5(3)(e))."
    )
    done_message = _("Saved. The source now needs a new test.")

    def perform(self, form: ChangeForm) -> SourceChange:
        return services.record_change(form.instance, by=self.user)
