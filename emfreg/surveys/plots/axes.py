import math
from collections.abc import Iterable
from dataclasses import dataclass

#: The width of the text on an A4 page, in CSS pixels.
WIDTH = 650
LEFT, RIGHT, TOP = 58, WIDTH - 14, 22

Tick = tuple[float, str]


@dataclass(frozen=True)
class Axis:
    """Maps values from `low` to `high` onto coordinates from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float
    is_logarithmic: bool = False

    def __call__(self, value: float) -> float:
        """A value beyond the axis is drawn at its edge."""
        scale = math.log10 if self.is_logarithmic else float
        low, high = scale(self.low), scale(self.high)
        part = (scale(min(max(value, self.low), self.high)) - low) / (high - low or 1)
        return round(self.start + part * (self.end - self.start), 1)


def path(points: Iterable[tuple[float, float]]) -> str:
    return "M" + "L".join(f"{x} {y}" for x, y in points)


def frame(bottom: int, x_ticks: list[Tick], y_ticks: list[Tick]) -> dict[str, object]:
    """What `plots/frame.svg` needs."""
    edges = {"width": WIDTH, "left": LEFT, "right": RIGHT, "top": TOP, "bottom": bottom}
    return {**edges, "x_ticks": x_ticks, "y_ticks": y_ticks}
