import pytest

from emfreg.sources import services as sources
from emfreg.sources.models import SourceState
from emfreg.surveys import assessment, figures, queries, services
from emfreg.surveys.origins import Origin
from tests.surveys.builders import add_reading, issue_protocol, make_draft
from tests.world import at


def judged(place, *levels, **fields):
    draft = make_draft(*place.sources.all())
    add_reading(draft, place, *levels, **fields)
    return assessment.assess(draft)[0]


@pytest.mark.parametrize(
    ("level", "share", "place_class", "conformity", "eu_verdict"),
    [
        ("5 V/m", 0.028571, "free", "complies", "within"),
        ("20 V/m", 0.457143, "supervised", "complies", "within"),
        ("28 V/m", 0.896, "supervised", "borderline", "within"),
        ("60 V/m", 4.114286, "controlled", "fails", "within"),
        ("301 V/m", 103.544, "exceptional_only", "fails", "above_action_level"),
    ],
)
def test_a_welder_over_a_full_shift(world, level, share, place_class, conformity, eu_verdict):
    result = judged(world.place, level)
    assert result.share == pytest.approx(share, abs=1e-6)
    assert (result.place_class, result.conformity) == (place_class, conformity)
    assert result.eu_verdict == eu_verdict


def test_a_short_stay_passes_the_decree_but_not_the_eu_level(world):
    result = judged(world.make_place("P2", hours_per_shift=1), "70 V/m")
    assert (result.conformity, result.eu_verdict) == ("complies", "above_action_level")
    assert result.permitted_hours == pytest.approx(85 / 60)
    assert result.eu_share == pytest.approx(1.316850)
    assert figures.of(result.protocol)["results"][0].doses == ["4900 / 7000 (V/m)²·h"]


def test_reduced_power_is_scaled_to_full(world):
    assert judged(world.place, "30 V/m", power_percent=25).components[0].rms == 60


def test_the_largest_height_counts(world):
    draft = make_draft(world.source)
    for height, level in ((0.5, "10 V/m"), (1.0, "25 V/m"), (1.5, "20 V/m")):
        add_reading(draft, world.place, level, height_m=height)
    assert [each.rms for each in assessment.assess(draft)[0].components] == [25]


def test_the_public_is_judged_on_hours_on_air_and_a_neighbour_round_the_clock(world):
    source = world.make_source("T1", frequency_hz=100e6, hours_on_air=70)
    place = world.make_place("P2", [source], use="public")
    draft = make_draft(source)
    add_reading(draft, place, "2 V/m")
    assert assessment.assess(draft)[0].share == pytest.approx(0.4)

    add_reading(draft, place, "1 V/m", sources=[], origin=Origin((95e6, 95e6)), neighbour="Radio")
    result = assessment.assess(draft)[0]
    assert result.share == pytest.approx(0.64)
    assert result.eu_share == pytest.approx(5 / 28**2)


def test_a_place_with_no_routine_access_complies_at_any_level(world):
    result = judged(world.make_place("P2", use="no_access"), "2000 V/m")
    assert (result.conformity, result.place_class) == ("complies", "no_entry")


def test_other_sources_at_the_place_count(world):
    second = world.make_source("W2")
    place = world.make_place("P2", [world.source, second])

    alone = issue_protocol(place, "25 V/m", sources=[world.source]).results.get()
    assert (alone.conformity, alone.eu_verdict, alone.permitted_hours) == ("incomplete", "", None)

    both = issue_protocol(place, "25 V/m", sources=[second], measured_at="2021-01-01 10:00")
    assert both.results.get().share == pytest.approx(1.428571)
    assert both.results.get().conformity == "fails"


def test_sources_not_yet_in_use_or_decommissioned_do_not_count(world):
    planned, gone = world.make_source("W2", in_use_since=None), world.make_source("W3")
    place = world.make_place("P2", [world.source, planned, gone])
    issue_protocol(place, "60 V/m", sources=[gone])
    end = SourceState(source=gone, state="decommissioned", since=at("2020-06-01 10:00"))
    sources.set_state(end, by=None)

    protocol = issue_protocol(
        place, "5 V/m", sources=[world.source], measured_at="2021-01-01 10:00"
    )
    assert protocol.results.get().conformity == "complies"


def test_a_shared_reading_gets_the_least_credit_for_antennas(world):
    radar = world.make_source("R1", frequency_hz=3e9, antenna_motion="rotating")
    link = world.make_source("L1", frequency_hz=6e9)
    assert judged(world.make_place("P2", [radar]), "1 mW/cm²").share == pytest.approx(8 / 96)
    assert judged(world.make_place("P3", [radar, link]), "1 mW/cm²").share == pytest.approx(10)


def test_later_edits_alter_neither_readings_nor_results(world):
    protocol = issue_protocol(world.place, "20 V/m")
    world.source.frequency_hz, world.place.hours_per_shift = 100e6, 1
    sources.save_source(world.source, by=None)
    sources.save_place(world.place, [world.source], by=None)

    [reading] = queries.readings_by_place([world.place.pk])[world.place.pk]
    assert reading.components[0].low_hz == 27.12e6
    assert assessment.results_of(protocol)[0].share == pytest.approx(0.457143)


def test_the_protocol_measured_last_ranks_highest_whenever_it_was_entered(world):
    issue_protocol(world.place, "20 V/m", measured_at="2022-01-01 10:00")
    issue_protocol(world.place, "10 V/m", measured_at="2021-01-01 10:00")
    services.withdraw_protocol(issue_protocol(world.place, "99 V/m"), "Wrong.", by=None)
    add_reading(make_draft(world.source), world.place, "77 V/m")

    found = queries.readings_by_place([world.place.pk])[world.place.pk]
    assert [(each.protocol_rank, each.components[0].rms) for each in found] == [(1, 10), (2, 20)]
