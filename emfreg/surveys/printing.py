"""The protocol as a numbered document."""

from collections.abc import Sequence

from emfreg.accounts.models import User
from emfreg.documents import services as documents
from emfreg.documents.models import Document
from emfreg.surveys.models import PlaceResult, Protocol


def issue_document(
    protocol: Protocol, results: Sequence[PlaceResult], *, by: User | None
) -> Document:
    return documents.issue(
        Document.Kind.PROTOCOL,
        protocol,
        title=", ".join(map(str, protocol.sources.all())),
        template="documents/pdf.html",
        context={"protocol": protocol, "results": results},
        data={},
        supersedes=protocol.corrects.document if protocol.corrects else None,
        by=by,
    )
