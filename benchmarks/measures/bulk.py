from collections.abc import Iterator
from functools import partial
from statistics import median

from benchmarks.figures import FLAT, Figure, memory
from benchmarks.measures.bench import Bench

DOCUMENTS = {"Yearly compliance report": "yearly_report", "Lifetime record": "lifetime_record"}


def imports(bench: Bench) -> Iterator[Figure]:
    rows, run = bench.size.rows, bench.on_scratch_copy
    many, bare, few = bench.in_turns(
        partial(run, "import_file", rows=rows),
        partial(run, "bulk_create", rows=rows),
        partial(run, "import_file", rows=rows // 10),
    )
    name = f"Import of {rows:,} stays"
    yield Figure(name, many.seconds, bare.seconds, "s", 3)
    yield memory(name, many.megabytes)
    yield Figure("Import at ten times the rows", many.seconds, few.seconds, "s", 11)


def exports(bench: Bench) -> Iterator[Figure]:
    for extension in ("csv", "xlsx"):
        export = partial(bench.large.run, "export", extension=extension)
        many, few = bench.in_turns(
            partial(export, rows=bench.size.rows), partial(export, rows=bench.size.rows // 10)
        )
        name = f"{extension.upper()} export at ten times the rows"
        yield Figure(name, many.seconds, few.seconds, "s", 11)
        yield Figure(f"{name}, memory", many.megabytes, few.megabytes, "MB", FLAT)


def verification(bench: Bench) -> Iterator[Figure]:
    large, bare, young = bench.in_turns(
        partial(bench.large.run, "verify"),
        partial(bench.large.run, "read_and_hash"),
        partial(bench.young.run, "verify"),
    )
    yield Figure("verify", large.seconds, bare.seconds, "s", 3)
    yield Figure("verify, memory", large.megabytes, young.megabytes, "MB", FLAT)


def documents(bench: Bench) -> Iterator[Figure]:
    for name, job in DOCUMENTS.items():
        found = bench.on_scratch_copy(job, rounds=2 * bench.size.job_rounds + 1)
        yield Figure(name, median(found["whole"]), median(found["weasyprint"]), "s", 1.3)
        yield memory(name, found["megabytes"])


def correction(bench: Bench) -> Iterator[Figure]:
    corrected, imported = bench.in_turns(
        partial(bench.on_scratch_copy, "correct_protocol"),
        partial(bench.on_scratch_copy, "import_stays_of_protocol"),
    )
    yield Figure("Correcting a protocol", corrected.seconds, imported.seconds, "s", 1)
