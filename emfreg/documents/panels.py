from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.core.layout import Action, Panel
from emfreg.core.models import Record
from emfreg.documents import queries
from emfreg.documents.tables import AttachmentTable


def attachments(request: HttpRequest, record: Record) -> Panel:
    """Apps register this for the records that can carry files."""
    files, is_open = queries.attachments_of(record), record.accepts_files
    attach = Action.to(gettext("Attach a file"), "documents:attach", record.key)
    return Panel(
        gettext("Attachments"),
        anchor="attachments",
        table=AttachmentTable(files, orderable=False, exclude=() if is_open else ("cancel",)),
        empty=gettext("No files yet.") if is_open else gettext("No files."),
        actions=[attach] if is_open else [],
    )
