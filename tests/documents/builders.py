from django.core.files.base import ContentFile

from emfreg.documents import services
from emfreg.documents.models import Document


def attach(record, content=b"plain text", name="note.txt", **options):
    return services.attach(record, ContentFile(content, name=name), by=None, **options)


def issue_blank(about, **options):
    options = {"title": "Skúšobný doklad", "context": {}, "data": {"data.json": "{}"}, **options}
    return services.issue(
        Document.Kind.REPORT, about, template="documents/pdf.html", by=None, **options
    )
