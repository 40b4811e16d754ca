"""The worked cases that are kept beside the checkout."""

import csv
import json
from itertools import pairwise
from pathlib import Path
from typing import Any

import pytest

from emfreg.rules.assess import Row, assess
from emfreg.rules.fields import Antenna, Audience, Motion
from emfreg.rules.registry import RULE_SETS
from emfreg.rules.units import parse_frequency, parse_level

CASES_FILE = Path(__file__).parents[3] / "shared" / "dose-cases.json"
if not CASES_FILE.exists():
    pytest.skip("../shared/dose-cases.json is not beside the checkout", allow_module_level=True)


def to_row(cells: dict[str, str]) -> Row:
    return Row(
        hz=parse_frequency(cells["frequency"], decimal="."),
        level=parse_level(cells["level"], decimal="."),
        hours=float(cells["hours"]),
        stay=cells["stay"],
        antenna=Antenna(Motion(cells["antenna"]), float(cells["angle"] or 0)),
        exceptional=cells["exceptional"] == "yes",
    )


@pytest.mark.parametrize(
    "case", json.loads(CASES_FILE.read_text(encoding="utf-8")), ids=lambda case: case["name"]
)
def test_case(case: dict[str, Any]) -> None:
    options = case["options"]
    value_of = dict(pairwise(options))

    judgement = assess(
        [to_row(cells) for cells in csv.DictReader(case["table"].splitlines())],
        RULE_SETS[value_of.get("--rules", "1993")],
        Audience.PUBLIC if "--public" in options else Audience.WORKERS,
        int(value_of.get("--shifts", 5)),
    )

    assert judgement.as_json() == case["expected"]
