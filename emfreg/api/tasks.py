from datetime import timedelta

from django.utils import timezone

from emfreg.api.models import Answer
from emfreg.core.background import task

ANSWERS_KEPT = timedelta(days=30)


@task(every=timedelta(days=1))
def forget_old_answers() -> None:
    Answer.objects.filter(given_at__lt=timezone.now() - ANSWERS_KEPT).delete()
