import smtplib
from datetime import timedelta

from django.core.mail import EmailMessage
from django.db import transaction
from django.utils import timezone

from emfreg.accounts.services.invitations import VALID_FOR
from emfreg.core.background import task
from emfreg.core.mail import has_mail_server
from emfreg.outbox import services
from emfreg.outbox.models import Delivery, Mail

LONGEST_PAUSE = timedelta(hours=1)


@task(every=timedelta(seconds=15))
def send_mail() -> None:
    due = Mail.objects.filter(sent_at=None, next_attempt_at__lte=timezone.now())
    for mail in due.select_related("notice").order_by("pk"):
        mail.attempts += 1
        try:
            EmailMessage(mail.subject, mail.body, to=[mail.address]).send()
        except (OSError, ValueError, smtplib.SMTPException) as error:
            _postpone(mail, error)
        else:
            _mark_sent(mail)


@task(every=timedelta(days=1))
def drop_mail_with_expired_links() -> None:
    unsent = Mail.objects.filter(is_secret=True, sent_at=None)
    unsent.filter(queued_at__lt=timezone.now() - VALID_FOR).delete()


def _postpone(mail: Mail, error: Exception) -> None:
    pause = min(timedelta(seconds=15 * 2 ** min(mail.attempts, 10)), LONGEST_PAUSE)
    mail.next_attempt_at, mail.last_error = timezone.now() + pause, str(error)
    mail.save()


@transaction.atomic
def _mark_sent(mail: Mail) -> None:
    mail.sent_at, mail.last_error, mail.reached_server = timezone.now(), "", has_mail_server()
    if mail.is_secret:
        mail.body = ""
    mail.save()
    if mail.notice and mail.reached_server:
        delivery = Delivery(
            notice=mail.notice,
            channel=Delivery.Channel.EMAIL,
            delivered_at=mail.sent_at,
            note=mail.address[:200],
        )
        services.record_delivery(delivery, by=None)
