from datetime import date, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from emfreg.exposure.models import Stay
from emfreg.exposure.services import batches
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Disposal
from emfreg.transfer import services
from emfreg.transfer.kinds import register
from emfreg.transfer.models import DoorEvent, Import, Original
from emfreg.transfer.services import runs
from emfreg.transfer.tasks import erase_files, run_imports
from emfreg.workers.models import Worker
from tests.transfer.builders import (
    STAYS,
    WORKERS,
    attlog,
    cancelled,
    checked,
    figures,
    imported,
    stay_list,
    worked,
)

FILES = {
    "workers": WORKERS + "1;A;A\n2;B;B\n3;C;C",
    "stays": STAYS + "".join(f"007;P1;{d}.3.2026 6:00;{d}.3.2026 7:00\n" for d in (2, 3, 4)),
    "door-log": attlog("02 06:00:00 0", "02 07:00:00 1", "03 06:00:00 0"),
}


def break_once(monkeypatch, target, name, fault, when=lambda *args: True):
    real = getattr(target, name)

    def breaking(*args, **kwargs):
        if when(*args):
            monkeypatch.setattr(target, name, real)
            raise fault
        return real(*args, **kwargs)

    monkeypatch.setattr(target, name, breaking)


@pytest.fixture
def confirmed(world, monkeypatch):
    monkeypatch.setattr(register, "RECORDS_PER_TRANSACTION", 1)
    monkeypatch.setattr(batches, "ROWS_PER_TRANSACTION", 1)

    def confirm(kind):
        world.worker  # noqa: B018
        record = checked(world, kind, FILES[kind], place=world.place)
        services.confirm(record, by=world.staff)
        return record

    return confirm


def is_writing(progress, done, total):
    return done == 1


@pytest.mark.parametrize("point", [(runs._Progress, "__call__", is_writing), (runs, "_finish")])
@pytest.mark.parametrize(
    ("kind", "stored"), [("workers", [4, 0, 0]), ("stays", [1, 3, 0]), ("door-log", [1, 1, 3])]
)
def test_a_killed_import_is_finished_and_can_still_be_cancelled(
    world, confirmed, monkeypatch, point, kind, stored
):
    record = confirmed(kind)
    break_once(monkeypatch, *point[:2], SystemExit, *point[2:])
    with pytest.raises(SystemExit):
        run_imports()

    record = worked(record)

    assert (record.job.state, figures(record)) == ("done", [3, 3, 0, 0])
    assert [model.objects.count() for model in (Worker, Stay, DoorEvent)] == stored
    cancelled(world, record)
    assert [model.objects.count() for model in (Worker, Stay, DoorEvent)] == [1, 0, 0]


def test_a_row_refused_half_way_takes_the_others_back(world, confirmed, monkeypatch):
    record = confirmed("workers")
    break_once(monkeypatch, runs._Progress, "__call__", ValidationError("Taken"), is_writing)

    assert (worked(record).job.state, Worker.objects.count()) == ("ready", 1)


def test_a_fault_stops_the_import_until_it_is_tried_again(world, confirmed, monkeypatch):
    record = confirmed("stays")
    break_once(monkeypatch, runs._Progress, "__call__", OSError("Disk full"), is_writing)
    assert (worked(record).job.is_stopped, Stay.objects.count()) == (True, 0)

    services.resume(record, by=world.staff)

    assert (worked(record).job.state, Stay.objects.count()) == ("done", 3)


def test_a_file_that_keeps_killing_the_process_is_given_up(confirmed, monkeypatch):
    record = confirmed("stays")
    for _attempt in range(runs.MOST_ATTEMPTS):
        break_once(monkeypatch, runs, "_checked", SystemExit)
        with pytest.raises(SystemExit):
            run_imports()

    assert "cut off" in worked(record).job.problem


def test_an_import_that_is_given_up_leaves_none_of_its_workers(world, confirmed, monkeypatch):
    record = confirmed("workers")
    break_once(monkeypatch, runs, "_finish", SystemExit)
    with pytest.raises(SystemExit):
        run_imports()
    monkeypatch.setattr(runs, "MOST_ATTEMPTS", 1)

    assert (worked(record).job.is_stopped, Worker.objects.count()) == (True, 1)
    services.resume(record, by=world.staff)
    assert (figures(worked(record)), Worker.objects.count()) == ([3, 3, 0, 0], 4)


def test_the_file_goes_when_a_worker_in_it_is_disposed_of(
    world, django_capture_on_commit_callbacks
):
    stays = stay_list(world)
    services.confirm(stays, skip_rejected=True, by=world.staff)
    others = imported(world, "workers", FILES["workers"])
    location = Original.objects.get(record=stays).location
    disposal = Disposal(
        operator=world.operator,
        worker_number=world.worker.pk,
        kept_until=date(2020, 1, 1),
        reason="Retention over",
        removed={"workers.worker": 1},
        emptied_entries=[1],
    )
    ledger.add(disposal, by=None)

    with django_capture_on_commit_callbacks(execute=True):
        erase_files()

    stays = Import.objects.get(pk=stays.pk)
    assert (location.exists(), stays.rejected_rows.count(), stays.job.preview) == (False, 0, [])
    assert Original.objects.get().record == others


def test_a_file_that_nobody_imported_is_dropped_after_a_month(world, time_machine):
    stay_list(world)
    erase_files()
    assert Import.objects.exists()

    time_machine.move_to(timezone.now() + timedelta(days=31))
    erase_files()

    assert not Import.objects.exists()
    assert not Original.objects.exists()
