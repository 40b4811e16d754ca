import shutil
from contextlib import suppress
from pathlib import Path

from django.db import transaction
from django.utils import timezone

from emfreg.accounts.models import Organisation
from emfreg.core import background
from emfreg.keeping.archives.bag import write_archive
from emfreg.keeping.models import Archive, DiscardedFile
from emfreg.ledger import services as ledger


@transaction.atomic
def request_archive(operator: Organisation) -> Archive:
    """Ask for a new archive in place of the last, unless one is being made."""
    ledger.lock(operator.pk)
    if waiting := Archive.objects.filter(operator=operator, finished_at=None).first():
        return waiting
    discard_archive(operator.pk)
    background.wake("emfreg.keeping.tasks.make_archives")
    return Archive.objects.create(operator=operator)


def make_archive(archive: Archive) -> None:
    still_wanted = Archive.objects.filter(pk=archive.pk)
    try:
        archive.location.parent.mkdir(parents=True, exist_ok=True)
        _remove_drafts(archive.location.parent)
        write_archive(
            archive.operator,
            archive.location,
            progress=lambda percent: archive.progress_file.write_text(str(percent)),
        )
    except Exception:
        still_wanted.update(finished_at=timezone.now(), has_failed=True)
        raise
    finally:
        with suppress(OSError):
            archive.progress_file.unlink()
    if not still_wanted.update(finished_at=timezone.now()):  # A disposal came meanwhile.
        archive.location.unlink(missing_ok=True)


def _remove_drafts(directory: Path) -> None:
    """Archives are made one at a time, so any draft here is what a killed run left behind."""
    for draft in directory.glob(".*"):
        if draft.is_dir():
            shutil.rmtree(draft)
        else:
            draft.unlink()


def discard_archive(operator_id: int) -> None:
    for archive in Archive.objects.filter(operator_id=operator_id):
        DiscardedFile.objects.create(path=archive.path)
        archive.delete()
        background.wake("emfreg.keeping.tasks.remove_discarded_files")
