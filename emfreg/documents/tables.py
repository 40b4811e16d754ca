from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core.filters import DateFilter, FilterSet
from emfreg.core.models import Record
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.documents.models import Attachment, Document
from emfreg.documents.queries import attachments_by_key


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


class FilesColumn(Column):
    """Links to the files of each row's record."""

    def __init__(self) -> None:
        super().__init__(verbose_name=_("Attachments"), empty_values=(), orderable=False)
        self._by_key: dict[str, list[Attachment]] | None = None

    def render(self, record: Record, table: Table) -> str:  # type: ignore[override]
        if self._by_key is None:
            self._by_key = attachments_by_key(row.record for row in table.paginated_rows)
        files = ((file.download_url, file.name) for file in self._by_key[record.key])
        return format_html_join(", ", '<a href="{}">{}</a>', files)
