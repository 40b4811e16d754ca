import json

import pytest

from emfreg.readers.errors import MappingError, Question, RowError
from emfreg.readers.meters import MeterMapping, guess_mapping, read_meter_file, recognise
from emfreg.readers.meters.bands import edges_named_by

VOLTS = {"unit": "V/m"}
BY_BANDS = "Meranie pri 900 MHz\nBod;latitude;GSM900;88-108 MHz\nA;48,1;3;4\nB;48,2;6;8\n"
BY_ROWS = "Miesto;Frekvencia [MHz];Hodnota;Jednotka\nA;100;3;V/m\nB;100;1;V/m\nA;900;4000;mV/m\n"


@pytest.mark.parametrize(
    ("heading", "edges"),
    [
        ("27,12 MHz [V/m]", (27.12e6, 27.12e6)),
        ("FM 87.5 – 108 MHz", (87.5e6, 108e6)),
        ("100 kHz-3 GHz", (1e5, 3e9)),
        ("1 800 MHz", (1.8e9, 1.8e9)),
        ("5G_NR3600", (3.4e9, 3.8e9)),
        ("2.450 MHz", None),
        ("latitude", None),
    ],
)
def test_the_band_that_a_heading_names(heading: str, edges: object) -> None:
    assert edges_named_by(heading) == edges


def test_places_by_bands() -> None:
    series = read_meter_file(BY_BANDS, answers=VOLTS)
    assert recognise(BY_BANDS) is None
    assert (series.places, series.warnings) == (["A", "B"], [])
    assert series.summarise(place="B").total.max == 10


def test_a_table_without_a_unit_asks_for_one() -> None:
    with pytest.raises(Question, match="unit"):
        read_meter_file(BY_BANDS)


def test_frequencies_at_one_place_add_up() -> None:
    readings = read_meter_file(BY_ROWS).readings
    assert [(reading.place, reading.total) for reading in readings] == [("A", 5), ("B", 1)]


def test_a_repeated_frequency_is_another_reading() -> None:
    assert read_meter_file(BY_ROWS + "B;100;2;V/m").summarise(place="B").count == 2


def test_power_density_joins_the_total_but_the_magnetic_field_does_not() -> None:
    series = read_meter_file("frequency;level\n1 MHz;10 V/m\n1 MHz;2 A/m\n1 GHz;1 mW/cm2")
    assert series.summarise().total.max == pytest.approx(3870**0.5)
    assert len(series.summarise().bands) == 3
    assert "magnetic" in str(series.warnings[0])


def test_what_was_not_read_gets_a_warning() -> None:
    series = read_meter_file("Bod;GSM900;LTE800;Radar\nA;3;;7", answers=VOLTS)
    unread, empty = map(str, series.warnings)
    assert "Radar" in unread
    assert "row 2" in empty


def test_a_bad_level_stops_the_reading() -> None:
    with pytest.raises(RowError, match="Row 4, column “GSM900”"):
        read_meter_file(BY_BANDS.replace(";6;", ";-6;"), answers=VOLTS)


def test_unknown_headings_need_a_mapping() -> None:
    data = "Kde;Sonda\nA;3"
    with pytest.raises(MappingError) as refusal:
        read_meter_file(data)
    assert refusal.value.headings == ["Kde", "Sonda"]
    series = read_meter_file(
        data, mapping=MeterMapping("Kde", bands={"Sonda": None}), answers=VOLTS
    )
    assert series.summarise(place="A").total.max == 3


@pytest.mark.parametrize("data", [BY_BANDS, BY_ROWS])
def test_a_mapping_survives_json(data: str) -> None:
    _, mapping = guess_mapping(data)
    assert MeterMapping.from_json(json.loads(json.dumps(mapping.to_json()))) == mapping


def test_a_row_of_sums_is_not_taken_for_a_place() -> None:
    with pytest.raises(RowError, match="Row 5: This row sums up"):
        read_meter_file(BY_BANDS + "Spolu;;9;12", answers=VOLTS)


def test_only_a_unit_in_a_headings_brackets_outranks_the_answer() -> None:
    data = "Bod;GSM (900 MHz);LTE800 [mV/m]\nA;3;4000"
    assert read_meter_file(data, answers=VOLTS).summarise().total.max == 5
    with pytest.raises(RowError, match="not a known unit"):
        read_meter_file(data.replace("mV/m", "dBm"), answers=VOLTS)
