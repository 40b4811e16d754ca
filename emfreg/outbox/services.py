"""Other apps import this as `from emfreg.outbox import services as outbox`."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone, translation

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import Organisation, User
from emfreg.core import background, text
from emfreg.core.access import READERS
from emfreg.core.models import Record
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Delivery, Mail, Notice


@transaction.atomic
def notify(
    recipient: Organisation,
    kind: str,
    about: Record,
    context: Mapping[str, Any],
    *,
    deadline: datetime | None = None,
    by: User | None,
) -> Notice:
    """Write the notice of template `<kind>.txt` in the recipient's language, and send it off."""
    subject, body = compose(kind, {**context, "operator": about.operator}, recipient.language)
    notice = Notice(
        recipient=recipient,
        kind=kind,
        language=recipient.language,
        subject=subject,
        body=body,
        deadline=deadline,
    )
    ledger.add(notice.concern(about), by=by)
    readers = list(accounts.members(recipient, READERS))
    if readers:
        record_delivery(
            Delivery(notice=notice, channel=Delivery.Channel.INBOX, delivered_at=timezone.now()),
            by=None,
        )
    link = f"\n\n{text.full_url(about.get_absolute_url())}" if readers else ""
    for address in [recipient.email] if recipient.email else [user.email for user in readers]:
        queue_mail(address, subject, body + link, notice=notice)
    return notice


def record_delivery(delivery: Delivery, *, by: User | None) -> Delivery:
    return ledger.add(delivery, by=by)


def compose(kind: str, context: Mapping[str, Any], language: str) -> tuple[str, str]:
    """Subject and body from a template that extends `outbox/message.txt`."""
    with translation.override(language):
        subject, body = (
            render_to_string(f"{kind}.txt", {**context, "message_part": part}).strip()
            for part in ("subject", "body")
        )
    # A line break in a user's text must not start a new mail header.
    return " ".join(subject.split())[:300], body


def queue_mail(address: str, subject: str, body: str, *, notice: Notice | None = None) -> Mail:
    mail = Mail.objects.create(address=address, subject=subject, body=body, notice=notice)
    background.wake("emfreg.outbox.tasks.send_mail")
    return mail
