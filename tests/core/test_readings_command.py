import json

import pytest
from django.core.management import CommandError, call_command

from tests.readers import files


@pytest.fixture
def readings(tmp_path, capsys):
    def run(content, *options):
        (path := tmp_path / "meter").write_bytes(content)
        call_command("readings", path, *options)
        return capsys.readouterr()

    return run


def test_json(readings):
    assert json.loads(readings(files.NARDA.encode(), "--json").out) == {
        "format": "Narda AMB-8059",
        "count": 2,
        "max": 10,
        "rms": pytest.approx(62.5**0.5),
        "unit": "V/m",
    }


def test_the_text_gives_the_period_and_each_band(readings):
    text = readings(files.EXPOM_RF4.encode()).out
    assert "2026-03-04 10:00:00 to 2026-03-04 10:00:07" in text
    assert "2450 MHz: RMS 6.325 V/m, max 8 V/m" in text


def test_a_meter_that_lost_its_unit_needs_the_option(readings):
    content = files.MONITEM_SAVED_AGAIN.encode()
    with pytest.raises(CommandError, match="--unit"):
        readings(content)
    assert json.loads(readings(content, "--json", "--unit", "mV/m").out)["max"] == 0.01


def test_a_table_without_a_unit_is_read_on_a_stated_assumption(readings):
    output = readings(b"Bod;GSM900;LTE800\nA;3;4", "--json")
    assert json.loads(output.out)["max"] == 5
    assert "read as V/m" in output.err


def test_a_real_table_needs_no_mapping(readings):
    content = files.sample("kt_square_anonymized.xlsx").read_bytes()
    result = json.loads(readings(content, "--json").out)
    assert (result["count"], round(result["rms"], 5)) == (86, 3.17555)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b"a;b\n1;2", [], "not the file of a known meter"),
        (b"Bod;GSM900\nA;1,234", [], "two ways"),
        (files.MONITEM_SAVED_AGAIN.encode(), ["--unit", "dB"], "not a known unit"),
    ],
)
def test_an_error_names_its_cause(readings, content, options, cause):
    with pytest.raises(CommandError, match=cause):
        readings(content, *options)
