"""Started by `benchmarks/run`, which provides the PostgreSQL server."""

import json
import os
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import sizes
from benchmarks.figures import Figure, say, table
from benchmarks.installations import Installation, built, on_postgresql
from benchmarks.measures import MEASURES
from benchmarks.measures.bench import Bench

DATABASES = ["SQLite", "PostgreSQL"]


def main() -> None:
    options = _options()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # Stops the servers and cleans up.
    with TemporaryDirectory(prefix="emfreg-benchmark.") as temporary:
        figures = list(_measure(options, Path(temporary)))
    if options.json:
        print(json.dumps([figure.as_json() for figure in figures], indent=1))
    else:
        print(table(figures))


def _options() -> Namespace:
    parser = ArgumentParser(prog="benchmarks/run", description="Measure emfreg beside baselines.")
    add = parser.add_argument
    add("--json", action="store_true", help="print a list of name, ratio and target")
    add("--quick", action="store_true", help="a small size, to see that everything runs")
    add(
        "--keep",
        metavar="DIR",
        type=lambda typed: Path(os.environ.get("CALLED_FROM", ""), typed).resolve(),
        help="build the data there, or reuse it; empty it when the models change",
    )
    add("--only", nargs="+", choices=MEASURES, default=list(MEASURES))
    add("--database", choices=[name.lower() for name in DATABASES], help="default: both")
    add("--server", required=True, help="set by benchmarks/run")
    return parser.parse_args()


def _measure(options: Namespace, temporary: Path) -> Iterator[Figure]:
    size = sizes.QUICK if options.quick else sizes.FULL
    originals = [built(shape, options.keep or temporary) for shape in size.shapes]
    for database in DATABASES:
        if options.database not in (None, database.lower()):
            continue
        copies: list[Installation] = [
            each.copied_into(temporary)
            if database == "SQLite"
            else on_postgresql(each, options.server, temporary)
            for each in originals
        ]
        for each in copies:
            each.run("catch_up")
        bench = Bench(size, *copies)
        for name in options.only:
            say(f"{database}: {name}")
            for figure in MEASURES[name](bench):
                yield replace(figure, name=f"{database}: {figure.name}")


if __name__ == "__main__":
    main()
