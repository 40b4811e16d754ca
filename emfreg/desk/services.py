import secrets
from datetime import date

from django.db import transaction
from django.utils import timezone

from emfreg.accounts.models import Organisation, User
from emfreg.accounts.queries import token_digest
from emfreg.core.access import Actor
from emfreg.desk.models import Feed, Subscription
from emfreg.outbox import services as outbox
from emfreg.outbox.models import Mail


def renew_feed(actor: Actor) -> str:
    """Return a new secret. The earlier one stops working."""
    secret = secrets.token_urlsafe(32)
    Feed.objects.update_or_create(
        user=actor.user,
        organisation=actor.organisation,
        defaults={"digest": token_digest(secret), "made_at": timezone.now()},
    )
    return secret


def end_feed(user: User, organisation: Organisation) -> None:
    Feed.objects.filter(user=user, organisation=organisation).delete()


def switch_digest(user: User, *, on: bool) -> None:
    Subscription.objects.update_or_create(user=user, defaults={"is_on": on})


@transaction.atomic
def close_day(user: User, day: date, message: tuple[str, str] | None) -> None:
    """Queue the day's digest, if there is one, and at most once."""
    subscription, _is_new = Subscription.objects.select_for_update().get_or_create(user=user)
    if not subscription.is_on or (subscription.done_on and subscription.done_on >= day):
        return
    # After an outage of the mail server, only the latest is worth reading.
    Mail.objects.filter(pk=subscription.mail_id or 0).delete()
    subscription.mail_id = outbox.queue_mail(user.email, *message).pk if message else None
    subscription.done_on = day
    subscription.save()
