from collections.abc import Mapping
from functools import cached_property

from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display, text
from emfreg.core.access import may_open
from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.documents.models import Attachment
from emfreg.documents.queries import attachments_by_key
from emfreg.sources import queries
from emfreg.sources.models import MaintenanceTask, Measure, Place, Source, WarningSign
from emfreg.sources.place_classes import classes_of


def _button(request: HttpRequest, label: str, route: str, pk: int) -> str:
    url = reverse(route, args=[pk])
    return format_html('<a href="{}">{}</a>', url, label) if may_open(request, url) else ""


class SiteTable(Table):
    name = Column(linkify=True)
    address = Column()
    institute = Column()
    authority = Column()


class SourceTable(Table):
    code = Column(linkify=True)
    name = Column(linkify=True)
    state = StatusColumn(empty_values=())
    kind = Column()
    frequencies = Column(verbose_name=_("Frequency"), order_by="frequency_hz")
    site = Column(linkify=True)

    def render_state(self, record: Source) -> str:
        return str(queries.status_of(record))


class SourceFilter(FilterSet):
    search_fields = ["code", "name", "maker", "type_name", "serial_number"]

    class Meta:
        model = Source
        fields = ["site", "kind"]


class PlaceTable(Table):
    code = Column(linkify=True)
    name = Column(linkify=True)
    place_class = StatusColumn(_("Class"), empty_values=())
    use = Column()
    sources = Column(verbose_name=_("Sources"), orderable=False)
    site = Column(linkify=True)

    @cached_property
    def classes(self) -> Mapping[int, display.Status]:
        return classes_of([row.record for row in self.paginated_rows])

    def render_place_class(self, record: Place) -> str:
        return str(self.classes.get(record.pk, text.NOTHING))

    def render_sources(self, record: Place) -> str:
        return display.links(record.sources.all())


class PlaceFilter(FilterSet):
    search_fields = ["code", "name"]

    class Meta:
        model = Place
        fields = ["site", "use"]


class StateTable(Table):
    since = Column()
    status = StatusColumn()
    power_w = Column()
    note = Column()
    cancel = CancelColumn()


class ChangeTable(Table):
    happened_at = Column()
    kind = Column()
    description = Column()
    cancel = CancelColumn()


class ShieldingCheckTable(Table):
    checked_at = Column()
    status = StatusColumn(_("Result"))
    done_by = Column()
    note = Column()
    cancel = CancelColumn()


class TaskTable(Table):
    name = Column(linkify=True)
    period = Column(verbose_name=_("Interval"))
    due_on = Column(verbose_name=_("Next due"))
    status = StatusColumn()
    actions = Column(verbose_name=_("Actions"), empty_values=())

    def render_actions(self, record: MaintenanceTask) -> str:
        return _button(self.request, gettext("Record as done"), "sources:task_done", record.pk)


class MaintenanceTable(Table):
    done_on = Column()
    done_by = Column()
    note = Column()
    cancel = CancelColumn()


class SignTable(Table):
    since = Column()
    status = StatusColumn()
    photo = Column(verbose_name=_("Photo"), empty_values=())
    note = Column()
    cancel = CancelColumn()

    @cached_property
    def photos(self) -> Mapping[str, list[Attachment]]:
        return attachments_by_key(self.data)

    def render_photo(self, record: WarningSign) -> str:
        image = '<a href="{0}"><img src="{0}" alt="{1}" height="64" loading="lazy"></a>'
        photos = [
            (each.download_url, gettext("Photo of the sign")) for each in self.photos[record.key]
        ]
        return format_html_join(" ", image, photos) or text.NOTHING


class MeasureTable(Table):
    description = Column()
    responsible = Column()
    due_on = Column()
    done_on = Column()
    status = StatusColumn()
    actions = Column(verbose_name=_("Actions"), empty_values=())

    def render_actions(self, record: Measure) -> str:
        return _button(self.request, gettext("Edit"), "sources:measure_edit", record.pk)


class MarkerTable(Table):
    target = Column(verbose_name=_("Source or place"), linkify=True)
