from datetime import timedelta

from django.utils import timezone

from emfreg.core.background import task
from emfreg.rules.deadlines import NOTICE_PERIOD
from emfreg.surveys import queries, services
from emfreg.surveys.services.scheduling import REMINDER_LEADS


@task(every=timedelta(minutes=30))
def remind_of_undelivered_notices() -> None:
    now = timezone.now()
    horizon = now + NOTICE_PERIOD + max(REMINDER_LEADS) + timedelta(days=1)
    for survey in queries.scheduled_tests(now).filter(starts_at__lte=horizon):
        services.remind_of_notices(survey)
