from typing import Any

from django.http import FileResponse, Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import ADMINS
from emfreg.core.forms import ConfirmForm
from emfreg.core.views import FormPage, Page
from emfreg.keeping import archives
from emfreg.keeping.models import Archive
from emfreg.keeping.views.proof import UnderOverview


class ArchivePage(UnderOverview, FormPage[ConfirmForm]):
    roles = ADMINS
    form_class = ConfirmForm
    template_name = "keeping/archive.html"
    title = _("Archive")
    lead = _(
        "All your records in one zip file that can be read without emfreg: tables, documents, "
        "attachments and the ledger, with a description and checksums."
    )
    done_message = ""

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        archive = Archive.objects.filter(operator=self.operator).first()
        return super().get_context_data(archive=archive, **kwargs)

    def perform(self, form: ConfirmForm) -> str:
        archives.request_archive(self.operator)
        return reverse("keeping:archive")


class ArchiveFile(Page):
    roles = ADMINS

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> FileResponse:  # type: ignore[override]
        operator = self.actor.organisation
        archive = get_object_or_404(Archive, pk=kwargs["pk"], operator=operator)
        if not (archive.is_ready and archive.location.is_file()):
            raise Http404
        name = f"{operator.code}-{timezone.localdate(archive.finished_at)}.zip"
        return FileResponse(archive.location.open("rb"), filename=name, as_attachment=True)
