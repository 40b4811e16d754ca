from contextlib import suppress
from datetime import timedelta

from django.utils import timezone

from emfreg.accounts.models import Organisation
from emfreg.core.background import task
from emfreg.core.registry import models_of
from emfreg.documents.models import StoredFile
from emfreg.keeping import archives, disposal, files, verification
from emfreg.keeping.models import Archive, DiscardedFile, Verification

VERIFY_EVERY = timedelta(days=1)


@task(every=timedelta(minutes=1))
def verify_records() -> None:
    """Each organisation once a day, and sooner when someone asks."""
    fresh = Verification.objects.filter(
        requested_at=None, checked_at__gt=timezone.now() - VERIFY_EVERY
    )
    due = Organisation.objects.exclude(pk__in=fresh.values("organisation"))
    if ids := list(due.values_list("pk", flat=True)):
        verification.verify(ids)


@task(every=timedelta(minutes=1))
def make_archives() -> None:
    while archive := Archive.objects.filter(finished_at=None).order_by("pk").first():
        archives.make_archive(archive)


@task(every=timedelta(hours=1))
def remove_discarded_files() -> None:
    kinds = models_of(StoredFile)
    for discarded in DiscardedFile.objects.all():
        if not any(kind._base_manager.filter(path=discarded.path).exists() for kind in kinds):
            with suppress(FileNotFoundError):
                files.stored_location(discarded.path).unlink()
        discarded.delete()


@task(every=timedelta(days=1))
def forget_removed_workers() -> None:
    disposal.forget_removed_workers()
