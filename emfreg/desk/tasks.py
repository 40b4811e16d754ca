from datetime import time, timedelta

from django.db.models import Q
from django.utils import timezone

from emfreg.accounts.models import User
from emfreg.accounts.queries import active_memberships
from emfreg.core.access import READERS
from emfreg.core.background import task
from emfreg.desk import digest, services
from emfreg.desk.models import Subscription

NOT_BEFORE = time(6)


@task(every=timedelta(minutes=10))
def send_digests() -> None:
    now = timezone.localtime()
    if now.time() < NOT_BEFORE:
        return
    day, failures = now.date(), []
    readers = active_memberships().filter(role__in=READERS).values("user")
    served = Subscription.objects.filter(Q(is_on=False) | Q(done_on__gte=day)).values("user")
    for user in User.objects.filter(pk__in=readers).exclude(pk__in=served):
        try:
            services.close_day(user, day, digest.message_for(user, day))
        except Exception as error:  # One operator's damaged record must not silence all others.
            failures.append(error)
    if failures:
        raise ExceptionGroup("Some digests could not be written", failures)
