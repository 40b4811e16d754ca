from django.utils.translation import gettext_lazy as _

from emfreg.core.filters import FilterSet
from emfreg.core.tables import Column, Table
from emfreg.sources.models import Source


class SourceTable(Table):
    code = Column(linkify=True)
    name = Column(linkify=True)
    kind = Column()
    frequencies = Column(verbose_name=_("Frequency"), order_by="frequency_hz")
    site = Column(linkify=True)


class SourceFilter(FilterSet):
    search_fields = ["code", "name", "maker", "type_name", "serial_number"]

    class Meta:
        model = Source
        fields = ["site", "kind"]
