import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import translation

from emfreg.core.inputs import PowerField
from emfreg.sources.models import Source
from tests.sources.builders import submit_form


@pytest.mark.parametrize(
    ("typed", "watts"),
    [
        ("4000", 4000),
        ("4 000 W", 4000),
        ("1,1kW", 1100),
        ("4 KW", 4000),
        ("2 mW", 0.002),
        ("2 MW", 2e6),
    ],
)
def test_a_power_is_read_as_a_rating_plate_gives_it(typed, watts):
    with translation.override("sk"):
        assert PowerField().clean(typed) == watts


@pytest.mark.parametrize("typed", ["2 mw", "4 kVA", "kW"])
def test_a_power_that_could_be_misread_is_refused(typed):
    with pytest.raises(ValidationError):
        PowerField().clean(typed)


def test_the_form_of_a_source_asks_to_choose_and_takes_kilowatts(world, client_of):
    client, url = client_of(world.staff), reverse("sources:add")
    assert "---------" not in client.get(url).text
    typed = {"code": "W9", "name": "Welder", "kind": Source.Kind.WELDER, "frequency_hz": "27.12"}
    submit_form(client, url, site=world.site.pk, power_w="4 kW", **typed)
    assert Source.objects.get(code="W9").power_w == 4000
