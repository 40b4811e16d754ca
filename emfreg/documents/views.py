from functools import cached_property
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import EVERYONE
from emfreg.core.models import Record, Tracked
from emfreg.core.scoping import unscoped
from emfreg.core.views import DetailPage, Page, RecordFormPage
from emfreg.core.views.base import visible_or_404
from emfreg.core.views.detail import record_opened
from emfreg.documents import services
from emfreg.documents.forms import AttachmentForm
from emfreg.documents.models import Attachment, Document, Pdf

# Raster images cannot run; everything else is a download, whatever it claims to be.
INLINE_TYPES = {b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


class Attach(RecordFormPage[Record, AttachmentForm]):
    form_class = AttachmentForm
    title = _("Attach a file")

    @cached_property
    def record(self) -> Record:
        return visible_or_404(self.kwargs["key"], Record)

    def perform(self, form: AttachmentForm) -> Tracked:
        services.attach(self.record, **form.cleaned_data, by=self.user)
        return self.record


class AttachmentFile(Page):
    roles = EVERYONE

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> FileResponse:  # type: ignore[override]
        attachment = Attachment._base_manager.filter(pk=kwargs["pk"]).first()
        if attachment is None or not attachment.is_visible():
            raise Http404
        record_opened.send(Attachment, actor=self.actor, record=attachment)
        file = attachment.location.open("rb")
        start = file.peek(8)
        image = next((kind for mark, kind in INLINE_TYPES.items() if start.startswith(mark)), None)
        return FileResponse(
            file,
            filename=attachment.name,
            as_attachment=image is None,
            content_type=image or "application/octet-stream",
            headers={"Content-Security-Policy": "sandbox; default-src 'none'"},
        )


class DocumentDetail(DetailPage[Document]):
    roles = EVERYONE
    model = Document
    template_name = "documents/document.html"
    fields = ["title", "language", "entered_at", "entered_by", "supersedes"]

    @cached_property
    def record(self) -> Document:
        return visible_or_404(f"documents.document:{self.kwargs['pk']}", Document)


class DocumentFile(Page):
    roles = EVERYONE

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> FileResponse:  # type: ignore[override]
        document = visible_or_404(f"documents.document:{kwargs['pk']}", Document)
        pdf = get_object_or_404(Pdf, document=document)
        record_opened.send(Document, actor=self.actor, record=document)
        return FileResponse(
            pdf.location.open("rb"), filename=str(pdf), content_type="application/pdf"
        )


@login_not_required
def check(request: HttpRequest, token: str) -> HttpResponse:
    """Says whether a document was issued here and still stands, but not what is in it."""
    with unscoped():
        document = get_object_or_404(
            Document.objects.select_related("pdf", "successor"), token=token
        )
        return render(request, "documents/check.html", {"document": document})
