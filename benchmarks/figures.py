import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from time import strftime
from typing import Any

MOST_MEGABYTES = 300
#: Memory is flat if many times the rows take no more than this many times as much.
FLAT = 1.25


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    #: A measured baseline, or else a fixed limit.
    baseline: float
    unit: str
    #: The highest ratio that meets it.
    target: float
    note: str = ""

    @property
    def ratio(self) -> float:
        return self.value / self.baseline

    @property
    def is_met(self) -> bool:
        return self.ratio <= self.target

    def as_json(self) -> dict[str, Any]:
        return {"name": self.name, "ratio": self.ratio, "met": self.is_met, **asdict(self)}


def memory(name: str, megabytes: float) -> Figure:
    return Figure(f"{name}, memory", megabytes, MOST_MEGABYTES, "MB", 1)


def table(figures: Sequence[Figure]) -> str:
    width = max(len(figure.name) for figure in figures)
    lines = [f"{'':{width}} {'Figure':>8} {'Baseline':>8} {'':8} {'Ratio':>5} {'Target':>6}"]
    lines += (
        f"{each.name:{width}} {each.value:8.4g} {each.baseline:8.4g} {each.unit:8}"
        f" {each.ratio:5.2f} {each.target:6g} {'met' if each.is_met else 'MISSED':6} {each.note}"
        for each in figures
    )
    return "\n".join(line.rstrip() for line in lines)


def say(progress: str) -> None:
    print(strftime("%H:%M:%S"), progress, file=sys.stderr)
