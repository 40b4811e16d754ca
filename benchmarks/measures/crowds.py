"""Several at once. Each figure of errors has the number of attempts as its baseline."""

import random
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from statistics import median, quantiles
from time import monotonic, sleep

from benchmarks.figures import Figure, say
from benchmarks.measures.bench import Bench, seconds_of
from benchmarks.measures.pages import ADMINS
from benchmarks.visitors import RefusedError, Visitor

USERS = 20
#: A user takes between these many seconds over a page before the next click.
PAUSE = (1, 5)


@dataclass
class Log:
    seconds: list[float] = field(default_factory=list)
    errors: list[Exception] = field(default_factory=list)

    def attempt(self, step: Callable[[str], None], argument: str) -> None:
        try:
            self.seconds.append(seconds_of(step, argument))
        except (RefusedError, OSError) as error:
            say(repr(error))
            self.errors.append(error)

    def failures(self, name: str, note: str = "") -> Figure:
        attempts = len(self.seconds) + len(self.errors)
        return Figure(name, len(self.errors), attempts, "attempts", 0, note)


def check_in_during_import(bench: Bench) -> Iterator[Figure]:
    """Workers, whose stays are in the import too, take turns at the door without a pause."""
    log = Log()
    with bench.large.scratch_copy() as copy, copy.serving() as port, ThreadPoolExecutor() as pool:
        workers = [(Visitor(port, key), door) for key, door in copy.run("visitors")["workers"]]
        for visitor, door in workers:
            visitor.open(door)
        importing, turn = pool.submit(copy.run, "import_file", rows=bench.size.rows), 0
        while not importing.done():
            lap, index = divmod(turn, len(workers))
            visitor, door = workers[index]
            visitor.open(door)
            log.attempt(visitor.press, "check-out" if lap % 2 else "check-in")
            turn += 1
        imported = importing.result()["seconds"]
    yield log.failures("Check-in during the import, refused")
    note = f"median {median(log.seconds):.2f} s; the import took {imported:.1f} s"
    yield Figure("Check-in during the import, longest wait", max(log.seconds), 1, "s", 1, note)


def load(bench: Bench) -> Iterator[Figure]:
    """Half of the users browse the everyday pages, and half go in and out."""
    log = Log()
    with bench.large.scratch_copy() as copy, copy.serving() as port:
        found = copy.run("visitors")
        pages = [page for name, page in found["pages"].items() if name not in ADMINS]
        for session, path in (*pages, found["workers"][0]):
            Visitor(port, session).open(path)
        until = monotonic() + bench.size.load_seconds

        def use(number: int) -> None:
            chance = random.Random(number)
            steps = (
                _browsing(port, pages, chance)
                if number % 2
                else _in_and_out(port, *found["workers"][number])
            )
            sleep(chance.uniform(0, PAUSE[0]))
            while monotonic() < until:
                log.attempt(*next(steps))
                sleep(chance.uniform(*PAUSE))

        with ThreadPoolExecutor(USERS) as pool:
            list(pool.map(use, range(USERS)))
    p95 = quantiles(log.seconds, n=20, method="inclusive")[-1]
    note = f"median {1000 * median(log.seconds):.0f} ms; 95th percentile {1000 * p95:.0f} ms"
    yield log.failures(f"{USERS} users for {bench.size.load_seconds} s, errors", note)


Steps = Iterator[tuple[Callable[[str], None], str]]


def _browsing(port: int, pages: list[tuple[str, str]], chance: random.Random) -> Steps:
    while True:
        session, path = chance.choice(pages)
        yield Visitor(port, session).open, path


def _in_and_out(port: int, session: str, door: str) -> Steps:
    visitor = Visitor(port, session)
    while True:
        yield visitor.open, door
        yield visitor.press, "check-in"
        yield visitor.press, "check-out"
