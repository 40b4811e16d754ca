from dataclasses import dataclass
from typing import NamedTuple


class Shape(NamedTuple):
    """Each crew has a source and two places of its own."""

    crews: int
    crew_size: int
    days: int

    @property
    def workers(self) -> int:
        return self.crews * self.crew_size

    def __str__(self) -> str:
        return f"{self.workers}-workers-{self.days}-days"


@dataclass(frozen=True)
class Size:
    large: Shape
    #: The same operator with a hundredth of the past. Targets are judged against this one.
    young: Shape
    #: A hundredth too, but with a tenth of the sources and workers and a tenth of the past.
    narrow: Shape
    #: Of the larger import and export.
    rows: int
    page_rounds: int
    job_rounds: int
    load_seconds: int

    @property
    def shapes(self) -> list[Shape]:
        return [self.large, self.young, self.narrow]


FULL = Size(
    large=Shape(10, 20, 7300),
    young=Shape(10, 20, 73),
    narrow=Shape(1, 20, 730),
    rows=100_000,
    page_rounds=11,
    job_rounds=3,
    load_seconds=60,
)
QUICK = Size(
    large=Shape(2, 20, 800),
    young=Shape(2, 20, 8),
    narrow=Shape(1, 4, 80),
    rows=5000,
    page_rounds=3,
    job_rounds=1,
    load_seconds=5,
)
