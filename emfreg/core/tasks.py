from datetime import timedelta

from django.core.management import call_command
from django.utils import timezone

from emfreg.core.background import task
from emfreg.core.models import FormSubmission


@task(every=timedelta(days=1))
def forget_old_submissions_and_sessions() -> None:
    FormSubmission.objects.filter(accepted_at__lt=timezone.now() - timedelta(days=30)).delete()
    call_command("clearsessions")
