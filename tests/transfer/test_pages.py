from datetime import date

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from playwright.sync_api import expect

from emfreg.exposure.models import Stay
from emfreg.ledger import services as ledger
from emfreg.transfer.models import Import
from emfreg.transfer.panels import LISTS
from emfreg.workers.models import Worker
from tests.surveys.builders import issue_protocol
from tests.transfer.builders import STAYS, checked, figures, imported, worked

UPLOAD = "transfer:upload"


def test_pasted_cells_with_unknown_headings_are_matched_by_hand(world, client_of):
    client = client_of(world.staff)
    client.post(
        reverse(UPLOAD, args=["workers"]), {"pasted": "Karta\tPriezvisko\tMeno\n01\tMalá\tEva"}
    )
    record = worked(Import.objects.get())
    assert "Match the columns" in client.get(record.get_absolute_url()).text

    columns = {"personal_number": "Karta", "last_name": "Priezvisko", "first_name": "Meno"}
    adjust = reverse("transfer:adjust", args=[record.pk])
    assert "chosen twice" in client.post(adjust, {**columns, "job": "Meno"}).text
    client.post(adjust, columns)
    assert figures(worked(record)) == [1, 1, 0, 0]
    assert "Malá" in client.get(record.get_absolute_url()).text
    client.post(reverse("transfer:confirm", args=[record.pk]))

    assert worked(record).created == 1
    assert str(Worker.objects.get()) == "Malá Eva (01)"


def test_one_old_table_gives_workers_then_stays_and_tells_of_an_exceedance(world, client_of):
    issue_protocol(world.place, "200 V/m")
    world.operator.records_from = date(2025, 1, 1)
    ledger.change(world.operator, by=None)
    table = (
        "Osobné číslo;Priezvisko;Meno;Miesto;Dátum;Od;Do\n"
        "01;Malá;Eva;P1;4. 3. 2024;6:00;7:00\n"
        "01;Malá;Eva;P1;5. 3. 2024;6:00;7:00\n"
    )
    client = client_of(world.staff)
    assert "Workers come first" in client.get(reverse(UPLOAD, args=["stays"])).text

    assert imported(world, "workers", table).created == 1
    page = client.get(imported(world, "stays", table).get_absolute_url()).text
    assert "Exceedances found since this import: 1" in page


def test_an_upload_needs_one_file_within_the_limit(world, client_of, settings):
    settings.MAX_UPLOAD_BYTES = 5
    client, url = client_of(world.staff), reverse(UPLOAD, args=["stays"])

    assert "Either choose a file" in client.post(url).text
    assert "larger than" in client.post(url, {"file": SimpleUploadedFile("a", b"123456")}).text
    assert not Import.objects.exists()


@pytest.mark.parametrize("kind", LISTS)
def test_the_list_offers_import_to_those_who_may(world, client_of, kind):
    link, url = reverse(UPLOAD, args=[kind]), reverse(LISTS[kind])
    assert link in client_of(world.staff).get(url).text
    assert link not in client_of(world.institute_reviewer).get(url).text


@pytest.mark.browser
def test_a_windows_1250_list_with_two_bad_rows(world, browse):
    world.worker, world.make_place("L1", name="Lisovňa Šaľa")
    rows = [
        "007;Lisovňa Šaľa;2. 3. 2026 6:00;2. 3. 2026 14:00",
        "007;Žeriav;3. 3. 2026 6:00;3. 3. 2026 14:00",
        "007;Lisovňa Šaľa;4. 3. 2026 22:00;5. 3. 2026 6:00",
        "007;Lisovňa Šaľa;6. 3. 2026 14:00;6. 3. 2026 6:00",
    ]
    content = (STAYS + "\r\n".join(rows)).encode("cp1250")
    page = browse(world.staff)
    page.goto(reverse("exposure:stays"))
    page.get_by_role("main").get_by_role("link", name="Import", exact=True).click()
    file = {"name": "pobyty.csv", "mimeType": "text/csv", "buffer": content}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Check the file").click()

    take_good_rows = page.get_by_role("button", name="Import only the good rows")
    take_good_rows.wait_for()
    expect(
        page.get_by_role("row", name="3 Miesto No place has the code or name “Žeriav”")
    ).to_be_visible()
    expect(page.get_by_role("row", name="5 Do The end must be after the start.")).to_be_visible()
    assert not Stay.objects.exists()

    take_good_rows.click()
    page.get_by_role("link", name="Show the records").wait_for()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download them with the reasons").click()

    assert [stay.hours for stay in Stay.objects.all()] == [8, 8]
    with download.value.path().open("rb") as rest:
        assert [row[2] for row in openpyxl.load_workbook(rest).active.values] == [
            "Miesto",
            "Žeriav",
            "Lisovňa Šaľa",
        ]


def test_too_many_pasted_cells_are_sent_to_the_file_field(world, client_of):
    url = reverse("transfer:upload", args=["workers"])
    response = client_of(world.staff).post(url, {"pasted": "1\tA\tB\n" * 500_000})
    assert response.status_code == 400
    assert "If you pasted cells" in response.text


@pytest.mark.parametrize(
    "content", [b"%PDF-1.7\n\xc3\xa1\xff", b"\x89PNG\r\n\xc3\xa1", b"\xff\xd8\xff\xe0\xc3\xa1"]
)
def test_a_picture_or_pdf_is_called_the_wrong_kind_of_file(world, content):
    assert "This kind of file cannot be read" in checked(world, "workers", content).job.problem


def test_a_file_of_one_endless_row_is_refused_before_it_reaches_a_page(world):
    job = checked(world, "workers", "a;" * 100_000).job
    assert ("more than 2000 columns" in job.problem, job.headings) == (True, [])
