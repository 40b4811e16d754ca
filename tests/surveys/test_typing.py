import pytest
from django.urls import reverse

from emfreg.rules.fields import Antenna, Motion
from emfreg.surveys.models import Reading
from tests.surveys.builders import add_reading, make_draft
from tests.surveys.forms import grid


@pytest.fixture
def post(world, client_of):
    url = reverse("surveys:add_readings", args=[make_draft(world.source).pk])
    client = client_of(world.staff)
    return lambda *rows, **fields: client.post(
        url, grid(rows, [world.source], **{"unit": "V/m", **fields})
    )


def test_rows_with_a_level_become_readings(world, post):
    post(
        {"place": world.place, "height_m": "1,5", "rms": "12,5", "peak": "20", "magnetic_rms": "2"},
        {"place": world.place, "height_m": "1,8"},
        {"place": world.place, "rms": "300 µW/cm²"},
        {},
    )
    found = {
        reading.height_m: [(each.quantity, each.rms, each.peak) for each in reading.measured]
        for reading in Reading.objects.all()
    }
    assert found == {1.5: [("E", 12.5, 20), ("H", 2, 2)], None: [("S", 0.3, 0.3)]}


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"rms": "20", "peak": "10"}, "cannot be below its RMS"),
        ({"rms": "2 A/m"}, "belongs in another column"),
        ({"rms": "2", "peak": "3 W/m²"}, "one quantity"),
        ({"rms": "-2"}, "cannot be negative"),
        ({"rms": "5", "place": ""}, "Choose the place"),
        ({"rms": "5", "place": "999999"}, "valid choice"),
    ],
)
def test_a_bad_row_saves_nothing_and_keeps_what_was_typed(world, post, cells, message):
    page = post({"place": world.place, "rms": "7,25"}, {"place": world.place, **cells}).text
    assert message in page
    assert 'value="7,25"' in page
    assert not Reading.objects.exists()


def test_an_empty_grid_is_refused(world, post):
    assert "at least one row" in post({"place": world.place}).text


def test_a_neighbour_needs_its_frequency_and_keeps_its_antenna(world, post):
    row = {"place": world.place, "rms": "3"}
    fields = {"whose": "neighbour", "neighbour": "Airport radar", "antenna_motion": "electronic"}
    assert "frequency_hz" in post(row, **fields).context["form"].errors
    assert "sector_angle" in post(row, **fields, frequency_hz="3 GHz").context["form"].errors

    post(row, **fields, frequency_hz="3 GHz", sector_angle="90")
    reading = Reading.objects.get()
    assert reading.source_ids == frozenset()
    assert (reading.measured[0].low_hz, reading.measured[0].antenna) == (
        3e9,
        Antenna(Motion.ELECTRONIC, 90),
    )


def test_no_unit_is_assumed_above_300_mhz(world, client_of):
    draft = make_draft(world.make_source("R1", frequency_hz=3e9))
    page = client_of(world.staff).get(reverse("surveys:add_readings", args=[draft.pk]))
    assert "unit" not in page.context["form"].initial


def test_a_reading_can_be_changed(world, client_of):
    reading = add_reading(make_draft(world.source), world.place, "12.3456 V/m")
    client, url = client_of(world.staff), reverse("surveys:change_reading", args=[reading.pk])
    assert 'value="12.3456 V/m"' in client.get(url).text

    client.post(url, grid([{"place": world.place, "rms": "21"}], [world.source], unit="V/m"))
    assert Reading.objects.get().measured[0].rms == 21
