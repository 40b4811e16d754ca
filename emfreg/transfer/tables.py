from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.filters import FilterSet
from emfreg.core.tables import Column, StatusColumn, Table
from emfreg.transfer.models import DoorEvent


class ImportTable(Table):
    name = Column(linkify=True)
    kind = Column()
    status = StatusColumn()
    created = Column()
    rejected = Column()
    entered_at = Column()
    entered_by = Column()


class RejectedTable(Table):
    line = Column()
    column = Column()
    cause = Column()


class EventTable(Table):
    moment = Column()
    worker = Column(linkify=True, order_by="worker__last_name")
    place = Column(linkify=True, order_by="place__code")
    direction = Column()
    explanation = Column(verbose_name=_("Why it waits"), orderable=False)
    pk = Column(verbose_name=_("Actions"), orderable=False, exclude_from_export=True)

    def render_pk(self, value: int) -> str:
        return format_html(
            '<a href="{}">{}</a> · <a href="{}">{}</a>',
            *(reverse("transfer:settle", args=[value]), gettext("Give the missing time")),
            *(reverse("transfer:dismiss", args=[value]), gettext("Dismiss")),
        )


class NearbyEventTable(Table):
    moment = Column()
    place = Column()
    direction = Column()
    state = Column()


class EventFilter(FilterSet):
    search_fields = ["worker__personal_number", "worker__last_name", "worker__first_name"]

    class Meta:
        model = DoorEvent
        fields = ["place"]
