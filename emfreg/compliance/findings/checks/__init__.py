"""One check for each way of falling short, by clause."""

from emfreg.compliance.findings.checks import (
    entry,
    exceedances,
    faults,
    orders,
    papers,
    places,
    tests,
    today,
    upkeep,
)

__all__ = [
    "entry",
    "exceedances",
    "faults",
    "orders",
    "papers",
    "places",
    "tests",
    "today",
    "upkeep",
]
