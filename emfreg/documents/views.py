import hashlib
from datetime import timedelta
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import EVERYONE, READERS
from emfreg.core.layout import Action
from emfreg.core.models import Record, Tracked
from emfreg.core.scoping import unscoped
from emfreg.core.views import DetailPage, ListPage, Page, RecordFormPage
from emfreg.core.views.base import trail_to, visible_or_404
from emfreg.core.views.detail import record_opened
from emfreg.documents import queries, services
from emfreg.documents.forms import AttachmentForm, CopyForm
from emfreg.documents.models import Attachment, Document, Pdf
from emfreg.documents.tables import DocumentFilter, DocumentTable

# Raster images cannot run; everything else is a download, whatever it claims to be.
INLINE_TYPES = {b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}
USUAL_RENDERING_TIME = timedelta(minutes=3)


class Attach(RecordFormPage[Record, AttachmentForm]):
    form_class = AttachmentForm
    title = _("Attach a file")

    @cached_property
    def record(self) -> Record:
        return visible_or_404(self.kwargs["key"], Record)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if self.record.accepts_files:
            return super().get(request, *args, **kwargs)
        messages.info(request, gettext("This record is closed, so its files can no longer change."))
        return redirect(self.record)

    def perform(self, form: AttachmentForm) -> Tracked:
        services.attach(self.record, **form.cleaned_data, by=self.user)
        return self.record


class AttachmentFile(Page):
    roles = EVERYONE

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> FileResponse:  # type: ignore[override]
        attachment = Attachment._base_manager.filter(pk=kwargs["pk"]).first()
        if attachment is None or not attachment.is_visible():
            raise Http404
        if not (self.actor.is_officer or attachment.stands):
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


class DocumentList(ListPage):
    title = _("Documents")
    lead = _("Numbered documents issued here. None ever changes; a new one can supersede it.")
    empty = _("Protocols, stay logs and reports appear here when you issue them.")
    table_class = DocumentTable
    filterset_class = DocumentFilter

    def get_queryset(self) -> QuerySet[Document]:
        return queries.with_status(queries.visible_documents())


class DocumentDetail(DetailPage[Document]):
    roles = EVERYONE
    model = Document
    template_name = "documents/document.html"
    fields = ["title", "language", "entered_at", "entered_by", "supersedes"]

    @cached_property
    def record(self) -> Document:
        return visible_or_404(f"documents.document:{self.kwargs['pk']}", Document)

    def get_trail(self) -> list[Action]:
        topic = self.record.parent
        if not self.actor.has(READERS):
            return []
        if isinstance(topic, Record):
            return trail_to(topic)
        return [Action.to(gettext("Documents"), "documents:list")]

    @property
    def is_overdue(self) -> bool:
        return timezone.now() - self.record.entered_at > USUAL_RENDERING_TIME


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
        document = Document.objects.select_related("pdf", "successor").filter(token=token).first()
    context: dict[str, Any] = {"heading": gettext("Check a document"), "document": document}
    if pdf := getattr(document, "pdf", None):
        is_sent = request.method == "POST"
        form = context["form"] = CopyForm(request.POST, request.FILES) if is_sent else CopyForm()
        if form.is_valid():
            digest = hashlib.sha256()
            for chunk in form.cleaned_data["copy"].chunks():
                digest.update(chunk)
            context["is_same"] = digest.hexdigest() == pdf.sha256
    return render(request, "documents/check.html", context, status=200 if document else 404)
