"""Short ways to write test data as a person would."""

from dataclasses import replace
from datetime import datetime

from hypothesis import settings

from emfreg.rules.clock import LOCAL_ZONE
from emfreg.rules.fields import STATIONARY, Antenna, Component
from emfreg.rules.units import parse_frequency, parse_level

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)


def field(
    frequency: str, level: str, peak: str | None = None, antenna: Antenna = STATIONARY
) -> Component:
    """A span is written "1 MHz to 3 GHz"."""
    edges = [parse_frequency(edge, decimal=".") for edge in frequency.split(" to ")]
    rms = parse_level(level, decimal=".")
    component = replace(Component.at(edges[0], rms, antenna), high_hz=edges[-1])
    return replace(component, peak=parse_level(peak).value) if peak else component


def local(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=LOCAL_ZONE)
