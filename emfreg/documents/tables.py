from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core.filters import DateFilter, FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.documents.models import Document


class AttachmentTable(Table):
    name = Column(linkify=lambda record: record.download_url)
    purpose = Column()
    description = Column()
    cancel = CancelColumn()


class DocumentTable(Table):
    number = Column(linkify=True)
    kind = Column()
    title = Column()
    entered_at = Column(verbose_name=pgettext_lazy("document", "Issued"))
    status = StatusColumn()


class DocumentFilter(FilterSet):
    search_fields = ["number", "title"]

    since = DateFilter("entered_at", lookup_expr="date__gte", label=_("From"))
    until = DateFilter("entered_at", lookup_expr="date__lte", label=_("To"))

    class Meta:
        model = Document
        fields = ["kind"]
