from django.db.models import QuerySet

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import User
from emfreg.core.access import READERS, Actor
from emfreg.desk.models import Feed, Subscription


def reader(user: User, organisation_id: int) -> Actor | None:
    actor = accounts.admitted(user, organisation_id)
    return actor if actor and actor.has(READERS) else None


def feeds_of(actor: Actor) -> QuerySet[Feed]:
    return Feed.objects.filter(user=actor.user, organisation=actor.organisation)


def holder_of_feed(secret: str) -> Actor | None:
    feed = Feed.objects.filter(digest=accounts.token_digest(secret)).select_related("user").first()
    return reader(feed.user, feed.organisation_id) if feed else None


def gets_digest(user: User) -> bool:
    return not Subscription.objects.filter(user=user, is_on=False).exists()
