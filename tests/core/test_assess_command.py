"""pytest-django blocks the database in these tests, which shows that the command needs none."""

import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

CASES_FILE = Path(__file__).parents[3] / "shared" / "dose-cases.json"
CASES = json.loads(CASES_FILE.read_text("utf-8")) if CASES_FILE.exists() else []
WELDER = "Frekvencia;Úroveň;Hodiny\n27,12 MHz;60 V/m;8\n"


@pytest.fixture
def assess(tmp_path, capsys):
    def run(table, *options, encoding="utf-8"):
        (path := tmp_path / "cycle.csv").write_text(table, encoding)
        call_command("assess", path, *options)
        return capsys.readouterr()

    return run


@pytest.mark.skipif(not CASES, reason="The worked cases are kept in ../shared/dose-cases.json.")
@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_worked_case(assess, case):
    result = json.loads(assess(case["table"], "--json", *case["options"]).out)
    assert result == pytest.approx(case["expected"], abs=1e-6)


def test_a_table_from_slovak_excel(assess):
    result = json.loads(assess(WELDER, "--json", encoding="cp1250").out)
    assert (result["share"], result["verdict"]) == (0.822857, "within")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], ["Decree 123/1993, workers", "within the limits", "has lapsed"]),
        (["--shifts", "3"], ["limits exceeded", "make it good: 2"]),
        (["--rules", "eu"], ["Directive 2013/35/EU, workers", "not compared"]),
        (["--rules", "eu", "--public"], ["1999/519/EC, the public", "above the action"]),
    ],
)
def test_the_text_names_the_act_and_the_verdict(assess, options, expected):
    text = assess(WELDER, *options).out
    assert [phrase for phrase in expected if phrase not in text] == []


def test_a_passed_ceiling_is_named_beside_a_small_share(assess):
    assert "above its ceiling" in assess("frequency,level,hours\n100 MHz,120 V/m,0.01").out


def test_warnings_stay_out_of_the_json(assess):
    output = assess("frequency,level,hours\n1 MHz,100 V/m,1", "--json")
    assert json.loads(output.out)["verdict"] == "within"
    assert output.err.startswith("Warning: Up to 3 MHz")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", "empty"),
        ("frequency;level;hours", "no rows"),
        ("frequency;level\n1 MHz;1 V/m", "not found: hours"),
        ("frequency;level;hours\n100 MHz;1,234 V/m;8", "Row 2.*two ways"),
        ('frequency;level;hours\n100 MHz;"1 V/m\nor so";8', "Row 2.*not a known unit"),
    ],
)
def test_an_error_is_one_line_with_the_cause(assess, table, cause):
    with pytest.raises(CommandError, match=cause) as refusal:
        assess(table)
    assert "\n" not in str(refusal.value)


def test_a_missing_file(tmp_path):
    with pytest.raises(CommandError, match="Cannot open"):
        call_command("assess", tmp_path / "absent.csv")
