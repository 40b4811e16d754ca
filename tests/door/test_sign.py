from io import BytesIO

import pytest
import segno
from django.urls import reverse
from pypdf import PdfReader

from emfreg.ledger import services as ledger
from tests.approvals.builders import agreed_regime
from tests.faults.builders import report_fault
from tests.sources.builders import set_state
from tests.surveys.builders import issue_protocol
from tests.world import at


@pytest.fixture
def sign_of(world, client_of):
    def text_of_its_only_page(place):
        response = client_of(world.staff).get(reverse("door:sign", args=[place.pk]))
        (page,) = PdfReader(BytesIO(response.getvalue())).pages
        return " ".join(page.extract_text().split())

    return text_of_its_only_page


def test_the_sign_warns_of_full_power_even_while_the_source_is_off(world, sign_of):
    issue_protocol(world.place, "100 V/m")
    agreed_regime(world.place)
    set_state(world.source, "off", at("2024-03-05 07:00"))
    text = sign_of(world.place)
    for shown in ("Controlled", "42 min", "medically", "Agreed regime", "Decree 123/1993"):
        assert shown in text
    assert "Provisional" not in text


def test_a_barred_provisional_place_with_the_longest_names(world, sign_of):
    place = world.make_place("W" * 30, name="W" * 200)
    world.operator.name = "Ž" * 150
    ledger.change(world.operator, by=None)
    issue_protocol(place, "1000 V/m")
    report_fault(world.source, at("2024-03-05 07:00"))
    text = sign_of(place)
    assert "No entry" in text
    assert "Provisional levels" in text
    assert "Permitted time" not in text


def test_an_unassessed_place_promises_no_time(world, sign_of):
    assert "The permitted time is not known." in sign_of(world.place)


def test_the_place_leads_to_its_sign_and_the_sign_to_the_door(world, client_of, settings):
    settings.BASE_URL = "https://emf.example"
    client, sign = client_of(world.staff), reverse("door:sign", args=[world.place.pk])
    assert sign in client.get(world.place.get_absolute_url()).text
    code = segno.make(f"https://emf.example/door/{world.place.pk}/", error="q")
    assert client.get(sign).context["qr"] == code.svg_data_uri(border=4)
