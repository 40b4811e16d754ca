from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.core.layout import Action, Panel
from emfreg.core.models import Record
from emfreg.documents import queries
from emfreg.documents.tables import AttachmentTable


def attachments(request: HttpRequest, record: Record) -> Panel:
    """Apps register this for the records that can carry files."""
    return Panel(
        gettext("Attachments"),
        anchor="attachments",
        table=AttachmentTable(queries.attachments_of(record), orderable=False),
        empty=gettext("No files yet."),
        actions=[Action.to(gettext("Attach a file"), "documents:attach", record.key)],
    )
