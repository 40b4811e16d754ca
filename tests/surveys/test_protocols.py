import json
from datetime import date
from io import BytesIO

import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import translation
from PIL import Image
from pypdf import PdfReader

from emfreg.documents import services as documents
from emfreg.documents.models import Document
from emfreg.documents.queries import attachments_of
from emfreg.ledger import services as ledger
from emfreg.surveys import queries, readiness, services
from emfreg.surveys.models import Instrument, Protocol
from tests.documents.builders import attach
from tests.pdfs import document_text, pdf_text
from tests.sources.builders import add_plan, announced_levels
from tests.surveys.builders import (
    add_reading,
    correct_protocol,
    issue_protocol,
    make_draft,
    make_instrument,
    schedule,
    take_reading,
    upload,
)
from tests.world import at


def obstacles(draft):
    return " ".join(each.text for each in readiness.obstacles(draft))


def test_a_draft_lists_what_stops_it(world, client_of):
    draft = make_draft(world.source, world.make_source("W2"), instruments=[], uncertainty=None)
    page = client_of(world.staff).get(draft.get_absolute_url()).text
    for words in ("no readings yet", "No instrument is named", "uncertainty is not stated"):
        assert words in page

    add_reading(draft, world.place, "5 V/m", sources=[world.source])
    with pytest.raises(ValidationError, match="No reading covers the source W2"):
        services.issue_protocol(draft, by=None)


def test_up_to_3_mhz_both_quantities_or_a_reason_are_needed(world):
    heater = world.make_source("H1", frequency_hz=400e3)
    place = world.make_place("P2", [heater])
    draft = make_draft(heater)
    add_reading(draft, place, "50 V/m")
    assert "both E and H are needed" in obstacles(draft)

    draft.one_quantity_reason = "H is below the probe's range."
    assert obstacles(draft) == ""

    draft.one_quantity_reason = ""
    add_reading(draft, place, "2 A/m")
    assert obstacles(draft) == ""


def test_a_measurement_before_its_test_cannot_pass_as_announced(world):
    draft = make_draft(world.source, survey=schedule(world.source))
    assert "Move the test" in obstacles(draft)


def test_an_earlier_validity_needs_a_reason(world):
    with pytest.raises(ValidationError, match="valid_from_reason"):
        make_draft(world.source, valid_from=at("2019-01-01 00:00"))
    with pytest.raises(ValidationError, match="after the measurement"):
        make_draft(world.source, valid_from=at("2021-01-01 00:00"))


def test_reviewers_see_nothing_of_a_draft(world, client_of):
    draft = make_draft(world.source)
    file = upload(draft)
    client = client_of(world.institute_reviewer)
    for url in (draft.get_absolute_url(), file.get_absolute_url(), file.original.download_url):
        assert client.get(url).status_code == 404
    for url in (reverse("surveys:protocols"), world.source.get_absolute_url()):
        assert "Draft protocol" not in client.get(url).text


def test_an_issued_protocol_is_frozen(world):
    draft = make_draft(world.source)
    file = upload(draft)
    reading = take_reading(file, world.place)
    stale = Protocol.objects.get()
    services.issue_protocol(draft, by=None)

    for change in (
        lambda: services.save_draft(stale, [world.source], by=None),
        lambda: services.issue_protocol(stale, by=None),
        lambda: services.discard_draft(stale, by=None),
        lambda: add_reading(stale, world.place, "1 V/m"),
        lambda: services.remove_reading(reading, by=None),
        lambda: services.remove_meter_file(file, by=None),
        lambda: ledger.cancel(file.original, "Tidying.", by=None),
    ):
        with pytest.raises(ValidationError):
            change()


def test_issuing_announces_levels_to_every_place_of_its_sources(world):
    assert world.place
    unlinked = world.make_place("P2", [])
    with announced_levels() as announced:
        issue_protocol(unlinked, sources=[world.source], measured_at="2021-01-01 10:00")

    assert announced[-1] == (["P1", "P2"], at("2021-01-01 10:00"))
    assert list(unlinked.sources.all()) == [world.source]


def test_a_correction_is_a_copy_that_supersedes_only_when_issued(world):
    first = make_draft(world.source)
    take_reading(upload(first), world.place)
    services.issue_protocol(first, by=None)

    draft = services.start_correction(first, "Wrong height.", by=None)
    assert list(queries.standing_protocols()) == [first]
    assert draft.readings.get().levels == first.readings.get().levels
    assert draft.readings.get().meter_file.original == attachments_of(draft).get()
    with pytest.raises(ValidationError, match="already been started"):
        services.start_correction(first, "Again.", by=None)

    services.issue_protocol(draft, by=None)
    assert list(queries.standing_protocols()) == [draft]
    assert draft.document.supersedes == first.document


def test_a_superseded_protocol_cannot_be_withdrawn(world):
    first = issue_protocol(world.place)
    correct_protocol(first, "5 V/m")
    with pytest.raises(ValidationError, match="not in force"):
        services.withdraw_protocol(first, "Wrong.", by=None)


def test_the_check_of_a_withdrawn_protocols_copy_says_so(world, client_of):
    protocol = services.withdraw_protocol(issue_protocol(world.place), "Wrong.", by=None)
    page = client_of(world.outsider).get(reverse("documents:check", args=[protocol.document.token]))
    assert "has been withdrawn" in page.text


def test_an_outside_protocol_has_its_scan_and_number_and_no_pdf(world, client_of):
    data = {
        "sources": [world.source.pk],
        "reason": "periodic",
        "measured_at": "5. 3. 2015",
        "laboratory": "Labor s. r. o.",
        "number": "L-17/2015",
        "uncertainty_unit": "percent",
    }
    client, url = client_of(world.staff), reverse("surveys:add_outside")
    client.post(url, data)
    assert "scan" in obstacles(Protocol.objects.get())

    client.post(url, data | {"scan": ContentFile(b"%PDF-", name="scan.pdf")})
    draft = Protocol.objects.first()
    add_reading(draft, world.place, "20 V/m")
    client.post(reverse("surveys:issue", args=[draft.pk]))

    assert str(queries.standing_protocols().get()) == "Protocol L-17/2015"
    assert not Document.objects.exists()


def test_a_new_protocol_is_filled_in_from_its_test_and_the_last_protocol(world, client_of):
    issue_protocol(world.place)
    survey = schedule(world.source, starts_at=at("2024-03-05 09:00"), reason="repair")
    url = reverse("surveys:add_protocol", query={"sources": world.source.pk})
    initial = client_of(world.staff).get(url).context["form"].initial

    assert initial["survey"] == survey.pk
    assert (initial["reason"], initial["measured_at"]) == ("repair", at("2024-03-05 09:00"))
    assert initial["assessor"] == "Ing. Ľudmila Šťastná"


def test_a_calibration_holds_for_three_years_unless_stated(world, client_of):
    data = {"name": "Meter", "serial_number": "1", "calibrated_on": "1. 3. 2020"}
    client_of(world.staff).post(reverse("surveys:add_instrument"), data)

    days = date(2020, 2, 29), date(2023, 3, 1), date(2023, 3, 2)
    assert [Instrument.objects.get().status_on(day).tone for day in days] == ["bad", "good", "bad"]


def test_the_pdf_holds_what_an_inspector_looks_for(world):
    survey = schedule(
        world.source, starts_at=at("2024-03-05 09:00"), institute_told_on=date(2024, 2, 20)
    )
    expired = make_instrument(world.operator, date(2020, 1, 15), None)
    draft = make_draft(
        world.source, survey=survey, measured_at="2024-03-05 09:30", instruments=[expired]
    )
    add_reading(draft, world.place, "30 V/m", height_m=1.5, power_percent=25)
    picture = BytesIO()
    Image.new("RGB", (60, 40), "grey").save(picture, "png")
    attach(draft, picture.getvalue(), "sketch.png", purpose="plan")
    attach(draft, b"%PDF-", "drawing.pdf", purpose="plan")
    services.issue_protocol(draft, by=world.admin)

    content = documents.finish(draft.document).location.read_bytes()
    text, pdf = pdf_text(content), PdfReader(BytesIO(content))
    for words in (
        draft.number,
        "Told in time",
        "Calibration expired on",
        "OOD/1234",
        "411 %",
        "1 h 56 min",
        "Controlled",
        "Directive 2013/35/EU",
        "scaled to full power",
        "has lapsed",
        "drawing.pdf",
    ):
        assert words in text
    assert "moving antenna" not in text
    assert any(page.images for page in pdf.pages)
    assert json.loads(pdf.attachments["protocol.json"][0])["results"][0]["conformity"] == "fails"


def test_the_pdf_shows_the_floor_plan_with_the_classes_that_it_found(world):
    add_plan(world.site, world.source, world.place)
    text = document_text(issue_protocol(world.place, "60 V/m").document)
    assert "Hall A" in text
    assert text.count("Controlled") == 2
    assert "No sketch" not in text


def test_the_pdf_in_slovak(world):
    with translation.override("sk"):
        text = document_text(issue_protocol(world.place, "20 V/m").document)
    for words in ("Ľudmila Šťastná", "27,12 MHz", "45,7 %", "Vyhovuje"):
        assert words in text


def test_the_document_of_a_withdrawn_protocol_reads_withdrawn(world, client_of):
    protocol = services.withdraw_protocol(issue_protocol(world.place), "Wrong hall.", by=None)
    client = client_of(world.staff)
    (listed,) = client.get(reverse("documents:list")).context["table"].data
    opened = client.get(listed.get_absolute_url()).context["record"]
    assert listed == protocol.document
    assert (listed.status.label, opened.status.label) == ("Withdrawn", "Withdrawn")


def test_a_draft_warns_of_a_failure_that_only_the_assumed_full_shift_causes(world, client_of):
    client, draft = client_of(world.staff), make_draft(world.source)
    add_reading(draft, world.place, "62 V/m")
    add_reading(draft, world.make_place("STATED", hours_per_shift=8.0), "62 V/m")
    add_reading(draft, world.make_place("CEILING"), "400 V/m")
    pages = draft.get_absolute_url(), reverse("surveys:issue", args=[draft.pk])
    edit = reverse("sources:place_edit", args=[world.place.pk])
    for url in pages:
        page = client.get(url).text
        assert page.count("judged for a full shift") == 1
        assert f'href="{edit}?next=' in page
    world.place.hours_per_shift = 1.5
    world.place.save()
    assert "judged for a full shift" not in client.get(pages[0]).text
