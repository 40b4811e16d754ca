import pytest

from emfreg.rules.decree.intensity import UNASSESSED, Intensity, intensity_of
from emfreg.rules.decree.places import (
    PlannedUse,
    Uncertainty,
    UncertaintyUnit,
    classify,
    judge_use,
    public_share,
)
from emfreg.rules.errors import InputError
from emfreg.rules.fields import Audience
from tests.rules.builders import field

FULL_SHIFT = PlannedUse(hours_per_shift=8, public_hours_per_week=None)


def fm(level: str, peak: str | None = None) -> tuple[Intensity, Intensity]:
    components = [field("100 MHz", level, peak)]
    return intensity_of(components), intensity_of(components, Audience.PUBLIC)


@pytest.mark.parametrize(
    ("level", "place_class"),
    [
        ("2.04 V/m", "free"),
        ("2.05 V/m", "supervised"),
        ("10 V/m", "supervised"),
        ("10.01 V/m", "controlled"),
        ("100 V/m", "controlled"),
        ("100.01 V/m", "exceptional_only"),
        ("316.2 V/m", "exceptional_only"),
        ("316.3 V/m", "no_entry"),
    ],
)
def test_class_at_each_edge(level: str, place_class: str) -> None:
    assert classify(*fm(level)) == place_class


def test_a_peak_above_the_public_ceiling_is_not_free() -> None:
    assert classify(*fm("1 V/m", peak="31 V/m")) == "supervised"


def test_a_longer_shift_can_make_a_place_controlled() -> None:
    assert classify(*fm("9 V/m"), shift_hours=12) == "controlled"


def test_an_unassessed_place_is_never_called_safe() -> None:
    strong = Intensity(1, 0.1, unassessed=True)

    assert classify(UNASSESSED, UNASSESSED) is None
    assert classify(strong, strong) == "controlled"
    assert judge_use(UNASSESSED, UNASSESSED, FULL_SHIFT, Uncertainty(0)) == "incomplete"
    assert judge_use(strong, strong, FULL_SHIFT, Uncertainty(0)) == "fails"


def test_public_share() -> None:
    assert public_share(fm("5 V/m")[1], hours_per_week=14) == 0.5


@pytest.mark.parametrize(
    ("level", "use", "uncertainty", "conformity"),
    [
        ("8 V/m", FULL_SHIFT, Uncertainty(25), "complies"),
        ("8 V/m", FULL_SHIFT, Uncertainty(26), "borderline"),
        ("5 V/m", FULL_SHIFT, Uncertainty(6, UncertaintyUnit.DECIBEL), "complies"),
        ("5 V/m", FULL_SHIFT, Uncertainty(6.1, UncertaintyUnit.DECIBEL), "borderline"),
        ("10.1 V/m", FULL_SHIFT, Uncertainty(25), "fails"),
        ("90 V/m", PlannedUse(0.01, None), Uncertainty(25), "borderline"),
        ("3 V/m", PlannedUse(8, 168), Uncertainty(0), "fails"),
        ("31 V/m", PlannedUse(None, 0.1), Uncertainty(0), "fails"),
        ("900 V/m", PlannedUse(None, None), Uncertainty(25), "complies"),
    ],
)
def test_conformity(level: str, use: PlannedUse, uncertainty: Uncertainty, conformity: str) -> None:
    assert judge_use(*fm(level), use, uncertainty) == conformity


def test_impossible_plans_are_refused() -> None:
    with pytest.raises(InputError, match="24 hours"):
        PlannedUse(25, None)
    with pytest.raises(InputError, match="168 hours"):
        PlannedUse(None, 169)
    with pytest.raises(InputError, match="uncertainty"):
        Uncertainty(-1)
