import django_filters
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from emfreg.core import display, text
from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.sources.models import Source
from emfreg.surveys import labels
from emfreg.surveys.models import PlaceResult, Protocol, Survey
from emfreg.surveys.queries import Telling


class SourcesColumn(Column):
    def __init__(self) -> None:
        super().__init__(verbose_name=_("Sources"), accessor="sources__all", orderable=False)

    def render(self, value: list[Source]) -> str:  # type: ignore[override]
        return display.links(value)

    def value(self, value: list[Source]) -> str:
        return ", ".join(map(str, value))


class SurveyTable(Table):
    starts_at = Column(linkify=True)
    sources = SourcesColumn()
    reason = Column()
    status = StatusColumn()


class SurveyFilter(FilterSet):
    search_fields = ["assessor", "note", "site__name"]

    sources = django_filters.ModelChoiceFilter(label=_("Source"), queryset=Source.objects.none())

    class Meta:
        model = Survey
        fields = ["sources", "reason"]


class TellingTable(Table):
    body = Column(verbose_name=_("Supervising body"))
    told_on = Column(verbose_name=_("Told on"))
    status = StatusColumn()
    notice = Column(verbose_name=_("Letter"), linkify=True)

    def render_notice(self, record: Telling) -> str:
        return str(_("Open the letter") if record.told_on else _("Print or record delivery"))


class ProtocolTable(Table):
    protocol = Column(verbose_name=_("Protocol"), accessor="number", empty_values=(), linkify=True)
    measured_at = Column()
    sources = SourcesColumn()
    verdict = StatusColumn(_("Verdict, decree 123/1993"))
    status = StatusColumn()

    def render_protocol(self, record: Protocol) -> str:
        return record.number if record.issued_at else str(record)


class ProtocolFilter(FilterSet):
    search_fields = ["number", "laboratory", "assessor", "site__name"]

    sources = django_filters.ModelChoiceFilter(label=_("Source"), queryset=Source.objects.none())

    class Meta:
        model = Protocol
        fields = ["sources", "state"]


class ResultTable(Table):
    """The protocols of one place."""

    protocol = Column(verbose_name=_("Protocol"), linkify=True)
    measured_at = Column(accessor="protocol__measured_at")
    status = StatusColumn(_("Verdict, decree 123/1993"))
    eu_status = StatusColumn(_("EU verdict"))
    state = StatusColumn(accessor="protocol__status")

    def render_protocol(self, record: PlaceResult) -> str:
        return record.protocol.number

    def render_eu_status(self, record: PlaceResult) -> str:
        return format_html(
            '{}<div class="help mb-0">{}, {}</div>',
            str(record.eu_status),
            text.share(record.eu_share),
            labels.act("eu", record.audience),
        )


class InstrumentTable(Table):
    name = Column(linkify=True)
    serial_number = Column()
    measuring_range = Column()
    status = StatusColumn()


class CalibrationTable(Table):
    calibrated_on = Column()
    last_valid_day = Column(verbose_name=_("Valid until"))
    certificate = Column()
    cancel = CancelColumn()
