from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage
from emfreg.sources import services
from emfreg.sources.forms import SourceForm
from emfreg.sources.models import Place, Site, Source
from emfreg.sources.tables import SourceFilter, SourceTable


class SourceList(ListPage):
    title = _("Sources")
    lead = _(
        "Generators of high and very high frequencies, and equipment that contains them (§ 1)."
    )
    empty = _("Register your first source to see what it needs before it may run.")
    table_class = SourceTable
    filterset_class = SourceFilter

    def get_queryset(self) -> QuerySet[Source]:
        return Source.objects.select_related("site")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Register a source"), "sources:add", primary=True)]


class SourceDetail(DetailPage[Source]):
    model = Source
    fields = [name for name in SourceForm.Meta.fields if name not in ("code", "name")]

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "sources:edit", self.record.pk)]


class SourceAdd(AddPage[SourceForm]):
    form_class = SourceForm
    title = _("Register a source")
    keeps_draft = True

    def perform(self, form: SourceForm) -> Source:
        return services.save_source(form.instance, by=self.user)


class SourceEdit(EditPage[Source, SourceForm]):
    model = Source
    form_class = SourceForm
    title = _("Edit the source")

    def perform(self, form: SourceForm) -> Source:
        return services.save_source(form.instance, by=self.user)


class SiteDetail(DetailPage[Site]):
    model = Site
    fields = ["address", "institute", "authority"]


class PlaceDetail(DetailPage[Place]):
    model = Place
    fields = ["site", "sources", "use", "hours_per_shift", "public_hours_per_week", "notes"]
