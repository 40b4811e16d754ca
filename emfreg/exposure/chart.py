"""The geometry of the chart of cycle shares against the limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from emfreg.core import text
from emfreg.exposure.models import EXCEEDANCES, CycleTotal

WIDTH, HEIGHT = 640, 220
LEFT, TOP, BASELINE = 64, 22, 192
#: One accident must not flatten every other bar, so the scale ends here.
HIGHEST_SHOWN = 3.0


class Bar(NamedTuple):
    cycle: CycleTotal
    x: int
    y: int
    width: int
    height: int
    #: Tells the verdict without colour.
    mark: str

    @property
    def middle(self) -> int:
        return self.x + self.width // 2


class Tick(NamedTuple):
    position: int
    label: str


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    ticks: list[Tick]
    dates: list[Tick]
    limit_y: int
    width: int = WIDTH
    height: int = HEIGHT
    left: int = LEFT

    @property
    def highest(self) -> CycleTotal:
        return max((bar.cycle for bar in self.bars), key=lambda cycle: cycle.share)


def chart_of(cycles: Sequence[CycleTotal]) -> Chart:
    top = min(max(1.0, *(cycle.share for cycle in cycles)), HIGHEST_SHOWN)
    step = (WIDTH - LEFT) // len(cycles)

    def y(share: float) -> int:
        return BASELINE - round(min(share, top) / top * (BASELINE - TOP))

    bars = []
    for index, cycle in enumerate(cycles):
        height = max(BASELINE - y(cycle.share), int(cycle.share > 0))
        x, width = LEFT + index * step + step // 6, max(1, step * 2 // 3)
        bars.append(Bar(cycle, x, BASELINE - height, width, height, _mark(cycle)))
    shares = [share for share in (0, 0.5, 1, 2, 3) if share <= top]
    dated = bars[:: math.ceil(len(bars) / 4)]
    return Chart(
        bars,
        ticks=[Tick(y(share), text.share(share)) for share in shares],
        dates=[Tick(bar.x, text.day(bar.cycle.first_day)) for bar in dated],
        limit_y=y(1),
    )


def _mark(cycle: CycleTotal) -> str:
    if cycle.verdict in EXCEEDANCES:
        return "!"
    return "?" if cycle.unassessed_hours else ""
