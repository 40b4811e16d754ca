from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

from benchmarks.installations import Installation
from benchmarks.sizes import Size


class Cost(NamedTuple):
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Bench:
    size: Size
    large: Installation
    young: Installation
    narrow: Installation

    def in_turns(self, *jobs: Callable[[], dict[str, float]]) -> list[Cost]:
        """Of each job, the median time and the highest peak of memory."""
        rounds = [[job() for job in jobs] for _round in range(self.size.job_rounds)]
        return [
            Cost(median(each["seconds"] for each in own), max(each["megabytes"] for each in own))
            for own in zip(*rounds, strict=True)
        ]

    def on_scratch_copy(self, job: str, **arguments: object) -> Any:
        with self.large.scratch_copy() as copy:
            return copy.run(job, **arguments)


def seconds_of(step: Callable[[str], None], argument: str) -> float:
    started = perf_counter()
    step(argument)
    return perf_counter() - started
