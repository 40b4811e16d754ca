from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from statistics import median
from time import sleep

from benchmarks.figures import Figure
from benchmarks.installations import Installation
from benchmarks.measures.bench import Bench, seconds_of
from benchmarks.visitors import Visitor

STAY_LIST, ADMINS = "Stay list, first page", ("admin", "bare admin")


class Tour:
    """The everyday pages of one installation, each with the times that it took."""

    def __init__(self, installation: Installation, stack: ExitStack) -> None:
        copy = stack.enter_context(installation.scratch_copy())
        found, port = copy.run("visitors"), stack.enter_context(copy.serving())
        self.pages = {
            name: (Visitor(port, session), path) for name, (session, path) in found["pages"].items()
        }
        session, self._door = found["workers"][0]
        self._worker = Visitor(port, session)
        self._seconds: defaultdict[str, list[float]] = defaultdict(list)

    def open(self, name: str) -> None:
        visitor, path = self.pages[name]
        self._seconds[name].append(seconds_of(visitor.open, path))

    def press(self, name: str) -> None:
        self._worker.open(self._door)
        self._seconds[name].append(seconds_of(self._worker.press, name.lower()))

    def milliseconds(self, name: str) -> float:
        return 1000 * median(self._seconds[name][1:])  # The first round loads the templates.


def everyday_pages(bench: Bench) -> Iterator[Figure]:
    with ExitStack() as stack:
        tours = [Tour(each, stack) for each in (bench.large, bench.young, bench.narrow)]
        large, young, narrow = tours
        names = [name for name in large.pages if name not in ADMINS]
        for _round in range(1 + bench.size.page_rounds):
            for tour in tours:
                tour.press("Check-in")
            for name in names:
                for tour in tours:
                    tour.open(name)
            for name in ADMINS:
                large.open(name)
            sleep(0.5)  # A check-out in the second of its check-in would make no stay.
            for tour in tours:
                tour.press("Check-out")
    for name in (*names, "Check-in", "Check-out"):
        note = f"narrow copy: {narrow.milliseconds(name):.0f} ms"
        yield Figure(name, large.milliseconds(name), young.milliseconds(name), "ms", 1.5, note)
    ours, stock, bare = map(large.milliseconds, (STAY_LIST, *ADMINS))
    note = f"on the unfiltered table: {bare:.0f} ms"
    yield Figure("Stay list against the stock admin", ours, stock, "ms", 0.5, note)
