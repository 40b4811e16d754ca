from collections.abc import Callable, Iterable
from datetime import datetime
from typing import NamedTuple

from emfreg.compliance.findings.finding import Finding
from emfreg.compliance.situation import Situation

Run = Callable[[Situation], Iterable[Finding]]
Onsets = Callable[[Situation], Iterable[datetime]]


class Check(NamedTuple):
    run: Run
    onsets: tuple[Onsets, ...]


CHECKS: list[Check] = []


def check(*onsets: Onsets) -> Callable[[Run], Run]:
    """Register a check.

    `onsets` give the moments at which it may have begun to hold. A report runs it at each, and so
    finds what was put right before the period ended.
    """

    def register(run: Run) -> Run:
        CHECKS.append(Check(run, onsets))
        return run

    return register
