from datetime import timedelta

from django.utils import timezone

from emfreg.core.background import for_each, task
from emfreg.rules.deadlines import NOTICE_PERIOD
from emfreg.surveys import parsing, queries, services
from emfreg.surveys.models import Parse
from emfreg.surveys.services.scheduling import REMINDER_LEADS

PARSES_KEPT = timedelta(days=1)


@task(every=timedelta(minutes=30))
def remind_of_undelivered_notices() -> None:
    now = timezone.now()
    horizon = now + NOTICE_PERIOD + max(REMINDER_LEADS) + timedelta(days=1)
    for survey in queries.scheduled_tests(now).filter(starts_at__lte=horizon):
        services.remind_of_notices(survey)


@task(every=timedelta(seconds=15))
def read_long_tables() -> None:
    for_each(parsing.waiting(), parsing.fulfil)


@task(every=timedelta(hours=1))
def forget_long_tables() -> None:
    Parse.objects.filter(asked_at__lt=timezone.now() - PARSES_KEPT).delete()
