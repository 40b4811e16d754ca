"""Other apps import this as `from emfreg.outbox import services as outbox`."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import Organisation, User
from emfreg.core import background, text
from emfreg.core.access import READERS
from emfreg.core.models import Record
from emfreg.core.scoping import unscoped
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Delivery, Mail, Notice, ReadMark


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
        _reach_inbox(notice)
    link = f"\n\n{text.full_url(about.get_absolute_url())}" if readers else ""
    for address in [recipient.email] if recipient.email else [user.email for user in readers]:
        queue_mail(address, subject, body + link, notice=notice)
    return notice


def record_delivery(delivery: Delivery, *, by: User | None) -> Delivery:
    if by is not None and delivery.channel in Delivery.AUTOMATIC:
        raise ValidationError({"channel": gettext("emfreg records this kind of delivery itself.")})
    return ledger.add(delivery, by=by)


@transaction.atomic
def deliver_waiting(recipient: Organisation) -> None:
    """Notices written while the recipient had nobody here reach its inbox now."""
    if not accounts.members(recipient, READERS).exists():
        return
    with unscoped():
        in_inbox = Delivery.objects.filter(channel=Delivery.Channel.INBOX)
        waiting = Notice.objects.filter(recipient=recipient).exclude(
            pk__in=in_inbox.filter(notice__recipient=recipient).values("notice")
        )
        # In one order of operators, so that two such transactions cannot lock each other out.
        for notice in waiting.order_by("operator_id", "pk"):
            _reach_inbox(notice)


def _reach_inbox(notice: Notice) -> None:
    delivery = Delivery(notice=notice, channel=Delivery.Channel.INBOX, delivered_at=timezone.now())
    record_delivery(delivery, by=None)


def mark_read(notices: Iterable[Notice], user: User) -> None:
    marks = [ReadMark(operator_id=each.operator_id, notice=each, user=user) for each in notices]
    ReadMark._base_manager.bulk_create(marks, ignore_conflicts=True)


def compose(kind: str, context: Mapping[str, Any], language: str) -> tuple[str, str]:
    """Subject and body from a template that extends `outbox/message.txt`."""
    with translation.override(language):
        subject, body = (
            render_to_string(f"{kind}.txt", {**context, "message_part": part}).strip()
            for part in ("subject", "body")
        )
    return _one_line(subject), body


def queue_mail(
    address: str, subject: str, body: str, *, notice: Notice | None = None, is_secret: bool = False
) -> Mail:
    mail = Mail.objects.create(
        address=address, subject=_one_line(subject), body=body, notice=notice, is_secret=is_secret
    )
    background.wake("emfreg.outbox.tasks.send_mail")
    return mail


def _one_line(subject: str) -> str:
    # A line break in a user's text must not start a new mail header.
    return " ".join(subject.split())[:300]
