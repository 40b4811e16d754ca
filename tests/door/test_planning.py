import pytest
from django.urls import reverse

from tests.door.builders import check_in, open_door
from tests.exposure.builders import record_stay
from tests.faults.builders import report_fault
from tests.sources.builders import set_state
from tests.workers.builders import admit
from tests.world import at

pytestmark = pytest.mark.usefixtures("clock")


@pytest.fixture
def plan(world, client_of):
    open_door(world)

    def ask(*workers, **typed):
        asked = {"place": world.place.pk, "start": "6. 3. 2024 8:00", "minutes": 120, **typed}
        asked["workers"] = [each.pk for each in workers or [world.worker]]
        page = client_of(world.staff).get(reverse("door:planner"), asked)
        return [
            (each.status.label, [after.share_text for _before, after in each.cycles], each.longest)
            for each in page.context["prospects"]
        ]

    return ask


def test_the_planner_tells_who_stays_within_the_limit(world, plan):
    tired, untrained = world.make_worker("008"), world.make_worker("009")
    admit(tired, world.source)
    record_stay(tired, world.place, "2024-03-04 06:00", hours=1)
    check_in(tired, world.place, hours_ago=1)
    assert plan(world.worker, tired, untrained) == [
        ("Stays within the limit", ["57.1 %"], "3 h 30 min"),
        ("Would pass the limit", ["114 %"], "1 h 30 min"),
        ("May not enter", ["57.1 %"], "3 h 30 min"),
    ]
    assert plan(tired, exceptional="on") == [("Exceeds, within the tenfold", ["114 %"], "33 h")]


def test_the_limit_is_met_at_equality(plan):
    assert plan(minutes=210)[0][0] == "Stays within the limit"
    assert plan(minutes=211)[0][0] == "Would pass the limit"


def test_a_planned_stay_is_divided_between_cycles(plan):
    found = plan(start="10. 3. 2024 21:00", minutes=300)
    assert found == [("Stays within the limit", ["85.7 %", "57.1 %"], "3 h 30 min")]


def test_a_source_that_is_off_counts_unless_it_will_stay_off(world, plan):
    set_state(world.source, "off", at("2024-03-05 07:00"))
    assert plan()[0][1] == ["57.1 %"]
    assert plan(as_recorded="on") == [("Stays within the limit", ["0 %"], "no limit")]


def test_provisional_levels_promise_nothing(world, plan):
    report_fault(world.source, at("2024-03-05 07:00"))
    assert plan() == [("Cannot be told", ["57.1 %"], "not known")]


@pytest.mark.parametrize("typed", [{"minutes": 0}, {"start": "1. 1. 9999 8:00"}, {"place": "x"}])
def test_the_planner_refuses_nonsense(plan, typed):
    assert plan(**typed) == []


@pytest.fixture
def calculate(world, client_of):
    def ask(*rows, **typed):
        asked = {"audience": "workers", "shifts": 5, **typed}
        for number, (frequency, level, hours, *more) in enumerate(rows, 1):
            row = {"frequency": frequency, "level": level, "hours": hours, **dict(*more)}
            asked |= {f"{number}-{name}": value for name, value in row.items()}
        return client_of(world.staff).get(reverse("door:calculator"), asked)

    return ask


def test_the_calculator_gives_both_verdicts_with_their_acts(calculate):
    page = calculate(("27.12 MHz", "100 V/m", 2))
    result = page.context["result"]
    assert (result.decree_share, result.decree.verdict) == ("57.1 %", "within")
    assert result.permitted_times == [("27.12 MHz: 100 V/m", "42 min")]
    assert (round(result.eu.share, 3), result.eu.verdict) == (2.687, "above_action_level")
    for shown in ("Decree 123/1993", "Directive 2013/35/EU", "<svg", "3-frequency"):
        assert shown in page.text


def test_simultaneous_rows_share_a_ceiling(calculate):
    first, second = ("13.56", "250 V/m", 0.1), ("27.12", "250 V/m", 0.1)
    assert calculate(first, second).context["result"].decree.verdict == "within"
    together = calculate(first, (*second, {"together": "on"})).context["result"]
    assert together.decree.verdict == "exceeded"
    assert together.permitted_times[0][1] == "0 min"


def test_the_public_and_a_rotating_antenna(calculate):
    page = calculate(("3 GHz", "0.2 mW/cm2", 168, {"antenna": "rotating"}), audience="public")
    assert page.context["result"].decree_share == "11.1 %"
    assert "Recommendation 1999/519/EC" in page.text


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "Fill in at least one row"),
        ([("27.12", "", 1)], "required"),
        ([("27.12", "60 V/m", 9999)], "from 0 to 840 hours"),
        ([("3 GHz", "60 V/m", 1, {"antenna": "electronic"})], "needs its sector"),
        (
            [("27", "6 V/m", 1), ("13", "6 V/m", 1, {"together": "on", "exceptional": "on"})],
            "only some of its rows",
        ),
    ],
)
def test_the_calculator_says_what_is_wrong(calculate, rows, message):
    page = calculate(*rows)
    assert page.context["result"] is None
    assert message in page.text
