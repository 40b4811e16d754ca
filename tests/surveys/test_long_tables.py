from datetime import timedelta

import pytest
import time_machine
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from emfreg.readers.meters import guess_mapping, read_meter_file
from emfreg.surveys import meters, parsing, tasks
from emfreg.surveys.models import MeterFile, Parse, Reading
from tests.surveys.builders import make_draft, upload
from tests.surveys.forms import grid
from tests.world import at

ROWS = 4000
START = at("2024-04-23 10:00")
COLUMNS = {"role-0": "time", "role-1": "level"}
POLL = {"HX-Request": "true", "HX-Trigger": "waiting"}


def table(heading="Úroveň [V/m]", cells=("3,0", "4,0"), end=""):
    moments = (START + timedelta(seconds=n) for n in range(ROWS))
    rows = (f"{each:%d. %m. %Y %H:%M:%S};{cells[n % 2]}\r\n" for n, each in enumerate(moments))
    return f"Čas;{heading}\n{''.join(rows)}{end}".encode()


@pytest.fixture
def draft(world):
    return make_draft(world.source)


@pytest.fixture
def client(world, client_of):
    return client_of(world.staff)


@pytest.fixture
def send(client, draft):
    url = reverse("surveys:upload", args=[draft.pk])
    return lambda content: client.post(url, {"file": ContentFile(content, name="day.csv")}).url


def test_the_page_waits_until_the_task_has_read_the_table(client, send):
    url = send(table())
    assert "<progress" in client.get(url).text
    assert "HX-Trigger" not in client.get(url, headers=POLL)

    tasks.read_long_tables()

    assert client.get(url, headers=POLL)["HX-Trigger"] == "table-read"
    assert client.post(url, COLUMNS).url.endswith("/take/")


def test_another_operator_cannot_watch_the_progress(world, client_of, send):
    assert client_of(world.outsider).get(send(table()), headers=POLL).status_code == 404


@pytest.mark.parametrize(
    "content",
    [
        table(),
        table("LTE800 [V/m];900 MHz [mW/m²];Poznámka", ("0,123456789;2;a", ";1,5;b")),
        table("Miesto;Frekvencia [MHz];Úroveň;Jednotka", ("Dvor;27,12;3;A/m", "Hala;900;4;V/m")),
    ],
    ids=["broadband", "bands", "frequencies"],
)
def test_the_background_gives_what_the_reader_gives(draft, content):
    file = upload(draft, content)
    file.mapping = guess_mapping(content)[1].to_json()
    with pytest.raises(parsing.NotReadError):
        meters.read(file)
    tasks.read_long_tables()

    found, expected = meters.read(file), read_meter_file(content)
    assert (found.quantity, found.readings) == (expected.quantity, expected.readings)
    assert file.warnings == [str(each) for each in expected.warnings]


def test_a_bad_last_row_is_named(client, send):
    url = send(table(end="23. 4. 2024 12:00;veľa\n"))
    client.get(url)
    tasks.read_long_tables()
    assert f"Row {ROWS + 2}, column “Úroveň [V/m]”" in client.post(url, COLUMNS).text
    assert MeterFile.objects.get().format == ""


def test_a_remembered_mapping_is_offered_and_not_read_in_the_upload(client, send):
    url = send(table("Koľko [V/m]"))
    client.post(url, COLUMNS)
    tasks.read_long_tables()
    client.post(url, COLUMNS)

    url = send(table("Koľko [V/m]", ("5,0", "6,0")))
    assert "<progress" in client.get(url).text
    tasks.read_long_tables()
    assert client.get(url).context["form"]["role-1"].value() == "level"


def test_what_was_typed_is_held_while_a_forgotten_table_is_read_again(world, client, send):
    url = send(table())
    client.get(url)
    tasks.read_long_tables()
    url = client.post(url, COLUMNS).url
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        tasks.forget_long_tables()

    held = client.post(url, grid([{"place": world.place}], [world.source])).context["sent"]
    tasks.read_long_tables()
    client.post(url, dict(held))

    reading = Reading.objects.get()
    assert (reading.sample_count, reading.total["rms"]) == (ROWS, pytest.approx(12.5**0.5))


def test_a_table_that_keeps_killing_its_process_is_given_up_and_can_be_tried_again(client, send):
    url = send(table())
    client.get(url)
    Parse.objects.update(attempts=parsing.MOST_ATTEMPTS)
    tasks.read_long_tables()
    assert "Try again" in client.get(url).text

    assert "<progress" in client.get(url).text
    tasks.read_long_tables()
    assert client.post(url, COLUMNS).status_code == 302


@pytest.mark.browser
def test_the_pages_go_on_by_themselves(world, draft, browse):
    assert world.place
    page = browse(world.staff)
    page.goto(reverse("surveys:set_up_file", args=[upload(draft, table("Úroveň")).pk]))

    page.get_by_label("mV/m", exact=True).check(timeout=30_000)
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("button", name="Save").click()

    expect(page.locator("#readings")).to_contain_text("samples")
    assert Reading.objects.get().total["peak"] == 0.004
