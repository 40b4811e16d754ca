from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.display import Status
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage, RecordFormPage
from emfreg.sources import services
from emfreg.sources.forms.duties import MeasureForm
from emfreg.sources.forms.pictures import SignForm
from emfreg.sources.forms.places import PlaceForm
from emfreg.sources.models import Measure, Place, WarningSign
from emfreg.sources.place_classes import classes_of
from emfreg.sources.tables import PlaceFilter, PlaceTable
from emfreg.sources.views.sites import NeedsSite


class PlaceList(ListPage):
    title = _("Places")
    lead = _("Where people can be in a source's field. Levels are measured and stays logged there.")
    empty = _("Add a place for each spot where people work or stay near a source.")
    table_class = PlaceTable
    filterset_class = PlaceFilter

    def get_queryset(self) -> QuerySet[Place]:
        return Place.objects.select_related("site").prefetch_related("sources")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Add a place"), "sources:place_add", primary=True)]


class PlaceDetail(DetailPage[Place]):
    model = Place
    fields = ["site", "sources", "use", "hours_per_shift", "public_hours_per_week", "notes"]

    def get_status(self) -> Status | None:
        return classes_of([self.record]).get(self.record.pk)

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "sources:place_edit", self.record.pk)]


class PlaceAdd(NeedsSite[PlaceForm]):
    form_class = PlaceForm
    title = _("Add a place")
    lead = PlaceList.lead
    above = (_("Places"), "sources:places")

    def perform(self, form: PlaceForm) -> Place:
        return services.save_place(form.instance, form.cleaned_data["sources"], by=self.user)


class PlaceEdit(EditPage[Place, PlaceForm]):
    model = Place
    form_class = PlaceForm
    title = _("Edit the place")

    def perform(self, form: PlaceForm) -> Place:
        return services.save_place(form.instance, form.cleaned_data["sources"], by=self.user)


class SignAdd(AddPage[SignForm]):
    form_class = SignForm
    title = _("Record the warning sign")
    lead = _("A place that may be above the limits must be clearly marked (§ 5(3)(d)).")

    def perform(self, form: SignForm) -> WarningSign:
        return services.record_sign(form.instance, form.cleaned_data["photo"], by=self.user)


class MeasureAdd(AddPage[MeasureForm]):
    form_class = MeasureForm
    title = _("Add a measure")
    lead = _(
        "Keep exposure as low as possible (§ 3). Above an EU action level, today's law asks for "
        "a programme of such measures."
    )

    def perform(self, form: MeasureForm) -> Measure:
        return services.save_measure(form.instance, by=self.user)


class MeasureEdit(EditPage[Measure, MeasureForm]):
    model = Measure
    form_class = MeasureForm
    title = _("Edit the measure")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Remove the measure"), "sources:measure_remove", self.record.pk)]

    def perform(self, form: MeasureForm) -> Measure:
        return services.save_measure(form.instance, by=self.user)


class MeasureRemove(RecordFormPage[Measure, ConfirmForm]):
    model = Measure
    form_class = ConfirmForm
    lead = _("It leaves the programme and the reports, but stays in the place's history.")
    submit_label = _("Remove the measure")

    def get_title(self) -> str:
        return str(self.record)

    def perform(self, form: ConfirmForm) -> Place:
        services.remove_measure(self.record, by=self.user)
        return self.record.place
