import hashlib

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from emfreg.documents.queries import attachments_of
from emfreg.readers.meters import MeterMapping
from emfreg.sources.models import Place
from emfreg.surveys import meters, readiness, services
from emfreg.surveys.models import MeterFile, Reading
from tests.pdfs import document_text
from tests.readers.files import sample
from tests.surveys.builders import BANDED_TABLE, METER_LOG, make_draft, take_reading, upload
from tests.surveys.forms import grid
from tests.world import at

COLUMNS = {
    "role-0": "place",
    "role-1": "band",
    "band-1": "880 – 960 MHz",
    "role-2": "band",
    "band-2": "1800 MHz",
}


@pytest.fixture
def transmitter(world):
    return world.make_source("T1", kind="transmitter", frequency_hz=945e6)


@pytest.fixture
def place(world, transmitter):
    return world.make_place("P1", [transmitter])


@pytest.fixture
def draft(transmitter):
    return make_draft(transmitter)


@pytest.fixture
def client(world, client_of):
    return client_of(world.staff)


@pytest.fixture
def send(client, draft):
    url = reverse("surveys:upload", args=[draft.pk])
    return lambda content: client.post(url, {"file": ContentFile(content, name="meter.csv")})


def as_shown(form):
    return {field.name: field.value() or "" for field in form}


@pytest.mark.parametrize(
    ("name", "count", "peak", "rms", "bands"),
    [
        ("Export_ID24180_2024-11-22_150914_CAL.csv", 23, 0.2603, 0.13705, 39),
        ("Export_ID24180_2025-04-11_111229_CAL.csv", 308, 19.6208, 3.98856, 39),
        ("expom_example2.csv", 128, 0.7195, 0.13542, 16),
        ("8059Log_131720_280224.txt", 218, 1.25, 1.08542, 1),
        ("Dados_Brutos_Nortelandia.txt", 200, 0.67, 0.18114, 1),
        ("monitEM_Mapem_13MT0312_202404231656.txt", 2277, 9.53, 8.85198, 1),
        ("Medidas_monitem_2024.csv", 300, 9.23, 9.12646, 1),
    ],
)
def test_a_real_file_goes_from_upload_to_an_issued_protocol(
    client, send, draft, place, transmitter, name, count, peak, rms, bands
):
    content = sample(name).read_bytes()
    url = send(content).url
    if name.startswith("Medidas"):
        url = client.post(url, {"answer-unit": "V/m"}).url
    assert client.get(url).status_code == 200
    client.post(url, grid([{"place": place}], [transmitter]))
    client.post(reverse("surveys:issue", args=[draft.pk]))

    draft.refresh_from_db()
    reading = draft.readings.get()
    assert (reading.sample_count, len(reading.measured)) == (count, bands)
    assert reading.total["peak"] == pytest.approx(peak, abs=5e-5)
    assert reading.total["rms"] == pytest.approx(rms, abs=5e-6)
    assert draft.results.get().components
    text = document_text(draft.document)
    for words in (f"{rms:.4g} V/m", f"{peak:.4g} V/m", hashlib.sha256(content).hexdigest()):
        assert words in text
    assert ("Jumps of the meter's clock" in text) == name.startswith("8059")


def test_a_real_table_of_places_by_bands(client, send, draft, transmitter):
    url = send(sample("kt_square_anonymized.xlsx").read_bytes()).url
    form = client.get(url).context["form"]
    url = client.post(url, as_shown(form) | {"answer-unit": "V/m"}).url
    page = client.get(url)
    assert "3.176 V/m" in page.text
    client.post(url, grid(page.context["form"].rows.initial, [transmitter], new_places="public"))
    services.issue_protocol(draft, by=None)

    totals = [reading.total["rms"] for reading in draft.readings.all()]
    assert draft.results.count() == Place.objects.filter(use="public").count() == 86
    assert max(totals) == pytest.approx(5.63750, abs=5e-6)
    assert (sum(each**2 for each in totals) / 86) ** 0.5 == pytest.approx(3.17555, abs=5e-6)


def test_each_place_has_its_own_window_and_worst_average(world, client, send, place, transmitter):
    rows = [
        {"place": place, "start": "23. 4. 2024 10:00", "end": "23. 4. 2024 10:09"},
        {"place": world.make_place("P2")},
        {},
    ]
    client.post(send(METER_LOG).url, grid(rows, [transmitter]))

    quiet, whole = Reading.objects.all()
    assert (quiet.sample_count, quiet.window_end) == (10, at("2024-04-23 10:09"))
    assert (quiet.measured[0].rms, quiet.measured[0].low_hz) == (2, 945e6)
    [component] = whole.measured
    assert (component.rms**2, component.window_rms**2, component.peak) == pytest.approx((14, 24, 8))


def test_a_window_with_no_samples_is_refused(client, send, place, transmitter):
    data = grid([{"place": place, "start": "24. 4. 2024 10:00"}], [transmitter])
    assert "no readings for this time" in client.post(send(METER_LOG).url, data).text


def test_a_mapping_is_remembered_but_the_unit_is_asked_again(world, client, send):
    url = send(BANDED_TABLE).url
    assert "does not state the unit" in client.post(url, COLUMNS).text
    assert client.post(url, COLUMNS | {"answer-unit": "V/m"}).status_code == 302

    shown = as_shown(client.get(send(BANDED_TABLE + b"B3;1,0;1,0\n").url).context["form"])
    assert (shown["band-2"], shown["answer-unit"]) == ("1.8 GHz", "")


def test_a_remembered_table_that_states_its_unit_needs_no_questions(world, client, send):
    table = b"Kde;Kolko [V/m]\nP1;3,5\n"
    client.post(send(table).url, {"role-0": "place", "role-1": "level"})
    assert send(table).url.endswith("/take/")

    foreign = world.outsider.memberships.get().organisation
    assert meters.examine(table, foreign.pk).mapping is None


def test_of_a_places_rows_the_largest_counts(client, send, place, transmitter):
    url = client.post(send(BANDED_TABLE).url, COLUMNS | {"answer-unit": "V/m"}).url
    rows = client.get(url).context["form"].rows.initial
    assert [row["place"] for row in rows] == [place.pk, None]

    client.post(url, grid(rows, [transmitter]))
    assert [each.rms for each in Reading.objects.get().measured] == [3, 4.5]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"role-1": "", "role-2": ""}, "Choose one column of levels"),
        ({"band-1": "wide"}, "Write the band"),
        ({"role-1": "place"}, "Another column"),
        ({"role-0": "band"}, "Row 2"),
    ],
)
def test_a_wrong_mapping_gets_a_message(client, send, columns, message):
    data = COLUMNS | columns | {"answer-unit": "V/m"}
    assert message in client.post(send(BANDED_TABLE).url, data).text


@pytest.mark.parametrize(
    "content", [b" ", b"PK\x03\x04broken", b"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01\x01"]
)
def test_a_wrong_file_gets_a_message_and_is_not_kept(send, draft, content):
    assert send(content).context["form"].errors["file"]
    assert not attachments_of(draft)


def test_bands_that_miss_the_source_are_a_reservation(world):
    draft = make_draft(world.source)
    file = upload(draft, BANDED_TABLE)
    file.answers = {"unit": "V/m"}
    take_reading(file, world.place)
    assert "does not include the frequency" in readiness.reservations(draft, [])[0].text


def test_a_file_of_another_day_is_a_reservation(draft, place):
    take_reading(upload(draft), place)
    assert "not on the day" in readiness.reservations(draft, [])[0].text

    draft.measured_at = at("2024-04-23 09:00")
    assert readiness.reservations(draft, []) == []


def test_removing_a_file_removes_its_readings(client, draft, place):
    file = upload(draft)
    take_reading(file, place)
    client.post(reverse("surveys:remove_file", args=[file.pk]))
    assert (Reading.objects.count(), MeterFile.objects.count()) == (0, 0)
    assert not attachments_of(draft)


def test_a_log_too_long_to_read_within_a_page_is_refused(world, client_of):
    url = reverse("surveys:upload", args=[make_draft(world.source).pk])
    log = ContentFile(METER_LOG.ljust(5 * 2**20 + 1), name="log.txt")
    assert "larger than 5 MB" in client_of(world.staff).post(url, {"file": log}).text


def test_the_same_file_with_another_answer_is_read_afresh(draft):
    file = upload(draft, BANDED_TABLE)
    file.mapping = MeterMapping(place="Bod", level="GSM900").to_json()
    peaks = []
    for unit in ("V/m", "V/m", "mV/m"):
        file.answers = {"unit": unit}
        peaks.append(meters.read(file).summarise().total.max)
    assert peaks == [3, 3, 0.003]
