from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage
from emfreg.surveys import services
from emfreg.surveys.forms.instruments import CalibrationForm, InstrumentForm, NewInstrumentForm
from emfreg.surveys.models import Calibration, Instrument
from emfreg.surveys.tables import InstrumentTable


class InstrumentList(ListPage):
    title = _("Instruments")
    lead = _("A protocol names its instruments and says whether their calibration was valid.")
    empty = _("Add the meter and probe that you measure with.")
    table_class = InstrumentTable
    above = (_("Protocols"), "surveys:protocols")

    def get_queryset(self) -> QuerySet[Instrument]:
        return Instrument.objects.prefetch_related("calibrations")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Add an instrument"), "surveys:add_instrument", primary=True)]


class InstrumentDetail(DetailPage[Instrument]):
    model = Instrument
    fields = ["serial_number", "measuring_range"]
    above = (_("Instruments"), "surveys:instruments")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "surveys:edit_instrument", self.record.pk)]


class InstrumentAdd(AddPage[NewInstrumentForm]):
    form_class = NewInstrumentForm
    title = _("Add an instrument")
    above = (_("Instruments"), "surveys:instruments")

    def perform(self, form: NewInstrumentForm) -> Instrument:
        instrument = services.save_instrument(form.instance, by=self.user)
        if calibration := form.calibration:
            services.record_calibration(calibration, by=self.user)
        return instrument


class InstrumentEdit(EditPage[Instrument, InstrumentForm]):
    model = Instrument
    form_class = InstrumentForm
    title = _("Edit the instrument")

    def perform(self, form: InstrumentForm) -> Instrument:
        return services.save_instrument(form.instance, by=self.user)


class Calibrate(AddPage[CalibrationForm]):
    form_class = CalibrationForm
    title = _("Record a calibration")

    def perform(self, form: CalibrationForm) -> Calibration:
        return services.record_calibration(form.instance, by=self.user)
