from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath
from typing import Any

import segno
from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core import background, text
from emfreg.core.models import Tracked, find
from emfreg.documents import rendering, sealing, storage
from emfreg.documents.models import Attachment, Counter, Document, Manuscript, Pdf, SiteShown
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action

NUMBER_PREFIXES = {
    Document.Kind.PROTOCOL: "P",
    Document.Kind.STAY_LOG: "Z",
    Document.Kind.LIFETIME_RECORD: "C",
    Document.Kind.REPORT: "S",
    Document.Kind.RISK_REPORT: "R",
}


def attach(
    record: Tracked,
    file: "File[Any]",
    purpose: str = Attachment.Purpose.OTHER,
    *,
    description: str = "",
    by: User | None,
) -> Attachment:
    name = PurePosixPath(file.name or "file").name[-200:]
    attachment = Attachment(name=name, purpose=purpose, description=description).concern(record)
    storage.store(attachment, file.chunks())
    try:
        with transaction.atomic():
            refuse_if_closed(attachment)
            return ledger.add(attachment, by=by)
    except BaseException:
        attachment.location.unlink()
        raise


def refuse_if_closed(attachment: Attachment) -> None:
    ledger.lock(attachment.operator_id)
    if not getattr(find(attachment.topic), "accepts_files", True):
        raise ValidationError(gettext("This record is closed, so its files can no longer change."))


@transaction.atomic
def issue(
    kind: Document.Kind,
    about: Tracked,
    *,
    title: str,
    template: str,
    context: Mapping[str, Any],
    data: Mapping[str, str],
    supersedes: Document | None = None,
    site_ids: Iterable[int] = (),
    by: User | None,
) -> Document:
    """Number a document and fix its content, in the active language. Its PDF follows shortly.

    Gather `context` before the transaction where that is slow: writers wait meanwhile.
    Only a reviewer of all of `site_ids` may open it.
    """
    ledger.lock(about.chain_id)
    document = Document(
        kind=kind,
        number=_next_number(about.chain_id, kind),
        title=title[:300],
        language=str(translation.get_language()),
        supersedes=supersedes,
    )
    ledger.add(document.concern(about), by=by, action=Action.ISSUED)
    SiteShown.objects.bulk_create(
        SiteShown(operator_id=document.operator_id, document=document, site_id=pk)
        for pk in site_ids
    )
    check_url = text.full_url(reverse("documents:check", args=[document.token]))
    frame = {
        "document": document,
        "operator": document.operator,
        "check_url": check_url,
        "check_qr": segno.make(check_url).svg_data_uri(border=0),
    }
    html = render_to_string(template, {**context, **frame})
    Manuscript.objects.create(document=document, html=html, data=dict(data))
    background.wake("emfreg.documents.tasks.render_documents")
    return document


def finish(document: Document) -> Pdf:
    """Render and store the document's PDF, unless that has been done."""
    if manuscript := Manuscript.objects.filter(document=document).first():
        pdf = Pdf(operator_id=document.operator_id, document=document)
        content = rendering.render_pdf(manuscript.html, manuscript.data)
        if sealing.is_configured():
            content, pdf.is_sealed = sealing.seal(content), True
        storage.store(pdf, [content])
        with transaction.atomic():
            ledger.lock(document.operator_id)
            was_waiting, _by_model = Manuscript.objects.filter(document=document).delete()
            if was_waiting:
                return ledger.add(pdf, by=None)
        pdf.location.unlink()
    return Pdf.objects.get(document=document)


def _next_number(operator_id: int, kind: Document.Kind) -> str:
    series = f"{NUMBER_PREFIXES[kind]}-{timezone.localdate().year}"
    counter, _is_new = Counter.objects.get_or_create(operator_id=operator_id, series=series)
    counter.last += 1
    counter.save()
    return str(counter)
