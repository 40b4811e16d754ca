from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfreg.rules.assess import Row, assess
from emfreg.rules.decree.ruleset import DECREE
from emfreg.rules.errors import InputError
from emfreg.rules.eu.ruleset import EU
from emfreg.rules.fields import Audience, Component
from emfreg.rules.registry import RULE_SETS
from emfreg.rules.ruleset import RuleSet, Stay
from emfreg.rules.units import Level, Quantity, parse_frequency, parse_level, to_level
from tests.rules.builders import seeded


def row(frequency: str, level: str, hours: float, stay: str = "", exceptional: bool = False) -> Row:
    return Row(parse_frequency(frequency), parse_level(level), hours, stay, exceptional=exceptional)


def test_the_two_sets_can_disagree() -> None:
    rows = [row("100 MHz", "30.5 V/m", 8)]

    assert assess(rows, EU).as_json() == {"share": 0.25, "verdict": "within"}
    assert assess(rows, DECREE).as_json() == {
        "share": 1.8605,
        "verdict": "exceeded",
        "over_ceiling": False,
        "free_shifts": 5,
    }


@pytest.mark.parametrize(("label", "together"), [("", False), ("mast", True)])
def test_only_rows_with_a_label_are_simultaneous(label: str, together: bool) -> None:
    rows = [row("100 MHz", "80 V/m", 0.1, label)] * 2
    assert assess(rows, DECREE).details["over_ceiling"] is together


def test_simultaneous_rows_keep_their_own_hours() -> None:
    judgement = assess(
        [row("90 MHz", "80 V/m", 0.1, "a"), row("99 MHz", "80 V/m", 0.4, "a")], DECREE
    )

    assert judgement.share == pytest.approx(0.8)
    assert judgement.details["over_ceiling"]
    assert "differ in hours" in str(judgement.warnings[0])


def test_the_public_has_no_allowance() -> None:
    judgement = assess([row("100 MHz", "20 V/m", 3.5, exceptional=True)], DECREE, Audience.PUBLIC)

    assert (judgement.share, judgement.verdict) == (2, "exceeded")
    assert "no allowance" in str(judgement.warnings[0])


@pytest.mark.parametrize(
    ("rows", "audience", "warning"),
    [
        ([row("1 MHz", "1 V/m", 1)] * 2, Audience.WORKERS, "only one of them is given at 1 MHz"),
        ([row("27 MHz", "1 A/m", 1)], Audience.WORKERS, "H at 27 MHz is not assessed"),
        ([row("99 MHz", "100 V/m", 1)], Audience.WORKERS, "more than ten times"),
        ([row("99 MHz", "1 V/m", 168)] * 2, Audience.PUBLIC, "longer than a week"),
    ],
)
def test_warnings(rows: list[Row], audience: Audience, warning: str) -> None:
    [message] = assess(rows, DECREE, audience).warnings
    assert warning in str(message)


def test_tables_that_cannot_be_judged_are_refused() -> None:
    ordinary = row("100 MHz", "1 V/m", 1, "a")

    with pytest.raises(InputError, match="no rows"):
        assess([], DECREE)
    with pytest.raises(InputError, match="1 to 35 shifts"):
        assess([ordinary], DECREE, shifts=0)
    with pytest.raises(InputError, match="only some"):
        assess([ordinary, replace(ordinary, exceptional=True)], DECREE)
    with pytest.raises(InputError, match="0 to 840 hours"):
        replace(ordinary, hours=-1)


@pytest.mark.parametrize("audience", Audience)
@pytest.mark.parametrize("quantity", Quantity)
def test_a_field_on_the_lowest_curve_just_meets_the_limit(
    audience: Audience, quantity: Quantity
) -> None:
    hours = 40 if audience == Audience.WORKERS else 168
    for rule_set in RULE_SETS.values():
        points = [point for c in rule_set.limit_curves(audience, quantity) for point in c.points]
        hz, level = min(points)
        stay = Stay((Component.at(hz, Level(quantity, level)),), hours)

        assert rule_set.judge([stay], audience, 5).share == pytest.approx(1)


tables = st.lists(
    st.builds(
        Row,
        hz=st.sampled_from([60e3, 3e6, 27.12e6, 300e6, 2.45e9]),
        level=st.builds(Level, st.sampled_from(Quantity), st.integers(0, 90)),
        hours=st.integers(0, 8),
        stay=st.sampled_from(["", "a", "b"]),
    ),
    min_size=1,
    max_size=6,
)


@seeded
@given(tables, st.sampled_from([DECREE, EU]))
def test_order_and_units_change_nothing(rows: list[Row], rule_set: RuleSet) -> None:
    smaller_units = {"E": "mV/m", "H": "mA/m", "S": "µW/cm2"}
    rewritten = [
        replace(each, level=to_level(each.level.value * 1000, smaller_units[each.level.quantity]))
        for each in reversed(rows)
    ]
    assert assess(rewritten, rule_set).as_json() == pytest.approx(assess(rows, rule_set).as_json())
