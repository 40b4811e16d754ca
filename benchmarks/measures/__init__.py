"""Each measure takes turns between a figure and its baseline, and reports medians."""

from collections.abc import Callable, Iterable

from benchmarks.figures import Figure
from benchmarks.measures import bulk, crowds, pages
from benchmarks.measures.bench import Bench

MEASURES: dict[str, Callable[[Bench], Iterable[Figure]]] = {
    "pages": pages.everyday_pages,
    "import": bulk.imports,
    "export": bulk.exports,
    "verify": bulk.verification,
    "documents": bulk.documents,
    "correction": bulk.correction,
    "check-in": crowds.check_in_during_import,
    "load": crowds.load,
}
