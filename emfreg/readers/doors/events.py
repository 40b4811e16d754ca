from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum


class Direction(StrEnum):
    IN = "in"
    OUT = "out"


@dataclass(frozen=True, slots=True)
class Event:
    """One punch. `reference` leads back to it: a row of a file, or the key of a stored record."""

    reference: int
    person: str
    moment: datetime
    direction: Direction | None = None
    place: str = ""
