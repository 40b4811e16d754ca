from contextlib import contextmanager
from datetime import datetime, timedelta

from emfreg.exposure import own_levels, services
from emfreg.exposure.engine.differences import differences
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.exposure.signals import totals_changed
from emfreg.rules.fields import Component
from emfreg.rules.units import parse_level
from emfreg.workers.models import Worker
from tests.world import at


def _moment(when):
    return when if isinstance(when, datetime) else at(when)


def measured(level, hz=27.12e6):
    """A stay's own levels."""
    return own_levels.stored([Component.at(hz, parse_level(level))])


def record_stay(worker, place, start="2024-03-04 06:00", hours=1, switched_off=(), **fields):
    """`record_stay(world.worker, world.place, "2024-03-04 06:00", hours=2)`, or with `end=`."""
    start = _moment(start)
    end = _moment(fields.pop("end", start + timedelta(hours=hours)))
    stay = Stay(worker=worker, place=place, start=start, end=end, **fields)
    return services.record_stay(stay, switched_off, by=None)


def row(worker, place, start="2024-03-04 06:00", hours=1, number=2, **fields):
    start = _moment(start)
    return services.Row(
        number, worker.pk, place.pk, start, start + timedelta(hours=hours), **fields
    )


def daily_rows(worker, place, count, start="2024-03-04 06:00", hours=1):
    first = _moment(start)
    return [row(worker, place, first + timedelta(days=n), hours, n + 2) for n in range(count)]


def import_rows(operator, rows, **options):
    return services.import_stays(operator.pk, rows, name="stays.csv", by=None, **options)


def totals_of(worker):
    return list(CycleTotal.objects.filter(worker=worker).order_by("first_day"))


@contextmanager
def announced_changes():
    """Collects the `CycleChange`s that `totals_changed` carries meanwhile."""
    heard = []

    def listen(changes, **kwargs):
        heard.extend(changes)

    totals_changed.connect(listen)
    try:
        yield heard
    finally:
        totals_changed.disconnect(listen)


def wrong_totals(operator):
    """The worker and first day of each stored total that is wrong, missing or should not be."""
    workers = Worker.objects.filter(operator=operator).values_list("pk", flat=True)
    return [
        (each.worker_id, day)
        for each in differences(workers)
        for day in sorted({row.first_day for row in (*each.outdated.values(), *each.missing)})
    ]
