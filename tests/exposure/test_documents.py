import csv
from datetime import date
from io import BytesIO, StringIO

import pytest
from django.urls import reverse
from django.utils import translation
from pypdf import PdfReader

from emfreg.documents import services as documents
from emfreg.documents.models import Document
from emfreg.exposure.services import records
from tests.exposure.builders import daily_rows, import_rows, record_stay
from tests.pdfs import document_text

pytestmark = pytest.mark.usefixtures("protocol")


def embedded(document, name):
    pdf = PdfReader(BytesIO(documents.finish(document).location.read_bytes()))
    return list(csv.DictReader(StringIO(pdf.attachments[name][0].decode())))


def test_stay_log_lists_the_stays_of_its_period(world, client_of):
    record_stay(world.worker, world.place, "2024-02-29 06:00")
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=2, note="=1+1")
    record_stay(world.worker, world.make_place("P2"), "2024-03-05 06:00")
    period = {"first_day": "1. 3. 2024", "last_day": "31. 3. 2024"}
    client_of(world.staff).post(reverse("exposure:stay_log", args=[world.worker.pk]), period)
    document = Document.objects.get(kind="stay_log")
    text = document_text(document)
    for shown in ("Kováč Ľubomír (007)", "2 h 140 %", "not known", "at least 28 %", "123/1993"):
        assert shown in text
    assert [
        (each["start"], each["note"], each["dose_in_shift_limits"], each["unassessed"])
        for each in embedded(document, "stays.csv")
    ] == [
        ("2024-03-04 06:00:00+01:00", "'=1+1", "1.4", "no"),
        ("2024-03-05 06:00:00+01:00", "", "", "yes"),
    ]


def test_long_log_is_summarised_but_embeds_every_stay(world):
    import_rows(world.operator, daily_rows(world.worker, world.place, 366, "2024-01-01 06:00"))
    document = records.issue_stay_log(world.worker, date(2024, 1, 1), date(2024, 12, 31), by=None)
    assert "02/2024 29 0 29 h 20.3 98 % 0" in document_text(document)
    assert len(embedded(document, "stays.csv")) == 366


def test_lifetime_record_has_years_and_exceeded_cycles_and_supersedes_the_last(world):
    record_stay(world.worker, world.place, "2023-03-06 06:00")
    first = records.issue_lifetime_record(world.worker, by=None)
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=8)
    with translation.override("sk"):
        document = records.issue_lifetime_record(world.worker, by=None)
    text = document_text(document)
    assert "2023 1 0 1 h 0,7 14 % 0 2024 1 0 8 h 5,6 112 % 1" in text
    assert "4. 3. 2024 – 10. 3. 2024 5 8 h 112 %" in text
    assert document.supersedes == first
    assert [each["verdict"] for each in embedded(document, "cycles.csv")] == ["within", "exceeded"]
