import time

from emfreg.transfer import services
from emfreg.transfer.models import DoorEvent, Import, Job
from emfreg.transfer.tasks import run_imports

STAYS = "Osobné číslo;Miesto;Od;Do\n"
WORKERS = "Osobné číslo;Priezvisko;Meno\n"


def worked(record):
    """The import after the background task has had its turn."""
    run_imports()
    while Job.objects.get(record=record).is_running:  # In a browser test, a thread may have it.
        time.sleep(0.05)
        run_imports()
    return Import.objects.get(pk=record.pk)


def checked(world, kind, content, **fields):
    data = content.encode() if isinstance(content, str) else content
    record = Import(operator=world.operator, kind=kind, name="zoznam.csv", **fields)
    return worked(services.start_import(record, [data], by=world.staff))


def imported(world, kind, content, skip_rejected=False, **fields):
    record = checked(world, kind, content, **fields)
    assert record.job.problem == ""
    assert skip_rejected or rejections(record) == []
    services.confirm(record, skip_rejected=skip_rejected, by=world.staff)
    record = worked(record)
    assert (record.job.state, record.job.problem) == ("done", "")
    return record


def cancelled(world, record):
    services.request_cancellation(record, "Wrong file", by=world.staff)
    record = worked(record)
    assert (record.job.state, record.job.problem) == ("cancelled", "")
    return record


def rejections(record):
    return list(record.rejected_rows.values_list("line", "column", "cause"))


def figures(record):
    return [record.job.figures[name] for name in ("rows", "created", "unchanged", "rejected")]


def stay_list(world):
    """A checked list of two good rows and two bad ones."""
    world.worker, world.place  # noqa: B018
    rows = [
        "007;P1;2.3.2026 6:00;2.3.2026 14:00",
        "999;P1;3.3.2026 6:00;3.3.2026 14:00",
        "007;P1;4.3.2026 22:00;5.3.2026 6:00",
        "007;P1;31.2.2026 6:00;6.3.2026 14:00",
    ]
    return checked(world, "stays", STAYS + "\n".join(rows))


def attlog(*punches, person="007"):
    """Each punch is like `"02 06:00:00 0"`: a day of March 2026, a time and a state."""
    split = (punch.rsplit(" ", 1) for punch in punches)
    return "".join(f"{person:>9}\t2026-03-{when}\t1\t{state}\t1\t0\r\n" for when, state in split)


def door_log(world, *punches):
    world.worker  # noqa: B018
    return imported(world, "door-log", attlog(*punches), place=world.place)


def lone_entry(world):
    door_log(world, "02 06:00:00 0")
    return DoorEvent.objects.get()
