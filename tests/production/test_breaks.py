"""A killed server and a failing disk leave nothing half-written."""

from contextlib import suppress
from datetime import date, timedelta
from http.client import HTTPException
from threading import Thread

from django.urls import reverse

from emfreg.core.models import TaskRun
from emfreg.documents.models import Manuscript, Pdf
from emfreg.documents.tasks import render_documents
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.keeping import verification
from emfreg.transfer.models import Job
from tests.documents.builders import issue_blank
from tests.transfer.builders import STAYS, checked

WORKERS, DAYS = 10, 2000


def test_an_import_cut_off_by_a_kill_counts_for_nothing_and_ends_after_a_restart(
    world, stack, officer
):
    world.place  # noqa: B018
    days = [date(2020, 1, 1) + timedelta(days=number) for number in range(DAYS)]
    workers = [world.make_worker(f"N{number}") for number in range(WORKERS)]
    rows = (f"{w.personal_number};P1;{day} 06:00;{day} 07:00" for w in workers for day in days)
    record = checked(world, "stays", STAYS + "\n".join(rows))
    server = stack.serve()

    # Nobody waits for the page, which may not get its turn before the import is over.
    Thread(target=confirm, args=[officer, record]).start()
    server.wait_for(Stay._base_manager.exists)
    server.kill()

    assert Job.objects.get().state == "importing"
    assert (Stay.objects.count(), CycleTotal.objects.count()) == (0, 0)
    assert verification.verify().is_clean

    stack.serve().wait_for(lambda: not Job.objects.get().is_running)
    job = Job.objects.get()
    assert (job.state, job.problem, job.figures["created"]) == ("done", "", 20_000)
    assert Stay.objects.count() == 20_000


def confirm(officer, record):
    with suppress(OSError, HTTPException):
        officer.submit(reverse("transfer:confirm", args=[record.pk]))


def test_a_disk_that_fills_up_in_mid_write_leaves_no_part_of_a_pdf(world, stack, settings):
    document = issue_blank(world.source)
    before = set(settings.MEDIA_ROOT.glob("*/*"))
    # The system refuses the write after the first kilobyte, as a full disk would.
    script = """
import resource
from emfreg.documents import storage, tasks

def store_on_a_small_disk(*arguments, store=storage.store):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1024, limits[1]))
    try:
        store(*arguments)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)

storage.store = store_on_a_small_disk
tasks.render_documents()
"""

    result = stack.installation.run("shell", "--no-imports", "--command", script)

    assert "File too large" in result.stderr
    assert set(settings.MEDIA_ROOT.glob("*/*")) == before
    assert (Pdf.objects.count(), Manuscript.objects.count()) == (0, 1)
    assert "File too large" in TaskRun.objects.get().error

    render_documents()
    assert (Pdf.objects.get().document, TaskRun.objects.get().error) == (document, "")
