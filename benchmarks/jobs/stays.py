"""Many stays at once. New ones fall in the evenings, which the history leaves free."""

import csv
import random
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from io import StringIO
from itertools import islice, product

from django.conf import settings
from django.core.management import call_command
from django.db import transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from benchmarks.history.stays import weekdays
from benchmarks.jobs.meter import Cost, cost_of, operator, user
from emfreg.demo.cast import days_ago, on
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.exposure.services import finish_recounts
from emfreg.rules.units import parse_level
from emfreg.sources.models import Place, Source
from emfreg.surveys import services as surveys
from emfreg.surveys.models import Protocol, Reading
from emfreg.surveys.origins import Origin
from emfreg.surveys.queries import standing_protocols
from emfreg.workers.models import Worker

NewStay = tuple[Worker, Place, datetime, datetime]


def import_file(rows: int) -> Cost:
    return _import(_evenings(rows))


def bulk_create(rows: int) -> Cost:
    owner = operator().pk
    values = [(worker.pk, place.pk, start, end) for worker, place, start, end in _evenings(rows)]

    @transaction.atomic
    def create() -> None:
        Stay._base_manager.bulk_create(
            (
                Stay(operator_id=owner, worker_id=worker, place_id=place, start=start, end=end)
                for worker, place, start, end in values
            ),
            batch_size=2000,
        )

    return cost_of(create)


def export(rows: int, extension: str) -> Cost:
    """The stay list's own download, filtered to as many weekdays as hold that many rows."""
    days, client = _last_weekdays(rows // Worker.objects.count()), Client(SERVER_NAME="127.0.0.1")
    client.force_login(user("officer"))
    url = reverse("exposure:stays")

    def download(first_day: date) -> None:
        response = client.get(url, {"first_day": str(first_day), "export": extension})
        assert response.status_code == 200
        for _part in response:
            pass

    download(days[-1])  # What is loaded once would make the smaller export look slow.
    return cost_of(lambda: download(days[0]))


def correct_protocol() -> Cost:
    """Times the issuing and its recount. Every reading is changed, and so is every dose."""
    (protocol, _until), by = _longest_protocol(), user("officer")
    draft, level = surveys.start_correction(protocol, "Preklep.", by=by), parse_level("55 V/m")
    for reading in draft.readings.all():
        sources = list(reading.sources.all())
        component = Origin.of(sources).component(level.quantity, level.value)
        surveys.add_reading(
            Reading(protocol=draft, place=reading.place), sources, [component], by=by
        )
        surveys.remove_reading(reading, by=by)
    last_total = CycleTotal.objects.latest("pk").pk
    cost = cost_of(lambda: finish_recounts(surveys.issue_protocol(draft, by=by).operator_id))
    assert CycleTotal.objects.latest("pk").pk > last_total
    return cost


def import_stays_of_protocol() -> Cost:
    """A twin of each stay under that protocol, later on the same day."""
    protocol, until = _longest_protocol()
    places, later = protocol.readings.values("place"), timedelta(hours=14)
    stays = Stay.objects.filter(
        place__in=places, start__range=(protocol.measured_at, until), exceptional_reason=""
    )
    return _import(
        (each.worker, each.place, each.start + later, each.start + later + timedelta(minutes=10))
        for each in stays.select_related("worker", "place")
    )


def _longest_protocol() -> tuple[Protocol, datetime]:
    """Of the first source, the latest of those that held for the most days: about a year."""
    own = standing_protocols().filter(sources=Source.objects.earliest("pk"))
    protocols = list(own.order_by("-measured_at"))
    spans = zip(protocols[1:], (each.measured_at for each in protocols), strict=False)
    return max(spans, key=lambda span: (span[1] - span[0].measured_at).days)


def _last_weekdays(count: int) -> list[date]:
    return weekdays(days_ago(2 * count + 7), days_ago(1))[-count:]


def _evenings(rows: int) -> Iterator[NewStay]:
    """Every worker at the crew's controlled place, on as many of the last weekdays as it takes."""
    workers, chance = list(Worker.objects.order_by("pk")), random.Random(rows)
    stations = {each.code: each for each in Place.objects.all()}
    days = _last_weekdays(-(-rows // len(workers)))
    for day, worker in islice(product(days, workers), rows):
        start = on(day, 20) + timedelta(minutes=chance.randrange(60))
        end = start + timedelta(minutes=chance.randrange(5, 20))
        yield worker, stations[f"M{worker.crew.split()[-1]}"], start, end


def _import(stays: Iterable[NewStay]) -> Cost:
    """The `import` command on a CSV file as Slovak Excel writes it."""
    path, before = settings.DATA_DIR / "stays.csv", Stay._base_manager.latest("pk").pk
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(["Osobné číslo", "Miesto", "Od", "Do"])
        for worker, place, *span in stays:
            times = (f"{timezone.localtime(each):%d.%m.%Y %H:%M}" for each in span)
            writer.writerow([worker.personal_number, place.code, *times])
    code = operator().code
    cost = cost_of(lambda: call_command("import", "stays", path, operator=code, stdout=StringIO()))
    assert Stay.objects.filter(pk__gt=before).exists()
    return cost
