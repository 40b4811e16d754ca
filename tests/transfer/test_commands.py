import io
import json

import pytest
from django.core.management import CommandError, call_command

from emfreg.exposure.models import Stay
from emfreg.sources.models import Place
from emfreg.transfer.models import Import
from tests.transfer.builders import STAYS, attlog

GOOD = STAYS + "007;P1;2.3.2026 6:00;2.3.2026 14:00\n"
MIXED = GOOD + "007;P9;3.3.2026 6:00;3.3.2026 14:00\n"
REJECTED = [{"row": 3, "message": "Row 3, column “Miesto”: No place has the code or name “P9”."}]


@pytest.fixture
def run(world, tmp_path):
    """Gives what `import` printed, and its error if it failed."""
    world.worker, world.place  # noqa: B018

    def run(kind, content, *options):
        (file := tmp_path / "file").write_text(content, encoding="utf-8")
        output, error = io.StringIO(), ""
        try:
            call_command("import", kind, file, "--operator=acme", "--json", *options, stdout=output)
        except CommandError as failure:
            error = str(failure)
        return json.loads(output.getvalue() or "null"), error

    return run


def exported(kind):
    call_command("export", kind, "--operator=acme", stdout=(output := io.StringIO()))
    return output.getvalue()


def test_import_then_again(run):
    assert run("stays", GOOD) == ({"rows": 1, "created": 1, "unchanged": 0, "rejected": []}, "")
    assert run("stays", GOOD) == ({"rows": 1, "created": 0, "unchanged": 1, "rejected": []}, "")
    assert Import.objects.get().job.state == "done"


@pytest.mark.parametrize(
    ("options", "counts", "stored"),
    [
        (["--dry-run"], {"created": 1}, 0),
        ([], {"created": 0, "withheld": 1}, 0),
        (["--skip-rejected"], {"created": 1}, 1),
    ],
)
def test_rejected_rows_fail_the_command(run, options, counts, stored):
    result, error = run("stays", MIXED, *options)

    assert result == {"rows": 2, "unchanged": 0, "rejected": REJECTED, **counts}
    assert error.startswith("Rejected rows: 1.")
    assert Stay.objects.count() == Import.objects.count() == stored


def test_questions_and_columns_are_settled_by_flags(run):
    table = "Kto;Miesto;Od;Do\n007;P1;01/02/2026 6:00;01/02/2026 7:00"
    column = "--column=personal_number=Kto"

    assert "--column KEY=HEADING" in run("stays", table)[1]
    assert "--answer 'date_order=day_first'" in run("stays", table, column)[1]
    assert run("stays", table, column, "--answer=date_order=day_first")[0]["created"] == 1


def test_site_and_place_are_named_by_flags(run, world):
    branch = world.make_site("Branch")
    run("places", "code,name\nP2,Gate", "--site=Branch")
    assert Place.objects.get(code="P2").site == branch

    log = attlog("02 06:00:00 0", "02 14:00:00 1")
    assert "--place" in run("door-log", log)[1]
    assert run("door-log", log, "--place=Gate")[0]["stays"] == 1


def test_an_unknown_operator_is_named(run):
    assert "nobody" in run("stays", GOOD, "--operator=nobody")[1]


@pytest.mark.parametrize(
    ("kind", "headings", "row"),
    [
        ("workers", "personal_number,last_name,first_name,", "007,Kováč,Ľubomír,"),
        ("places", "code,name,", "P1,Welder's seat,Main works,W1,"),
        ("sources", "code,name,frequency [MHz],power [W],", "W1,Welder,27.12,4000,"),
        ("stays", "personal_number,place,start,end,", "007,P1,2026-03-02 06:00:00+01:00,"),
    ],
)
def test_export_imports_again_unchanged(run, kind, headings, row):
    run("stays", GOOD)
    first, second = exported(kind).splitlines()

    assert (first[: len(headings)], second[: len(row)]) == (headings, row)
    assert run(kind, exported(kind)) == (
        {"rows": 1, "created": 0, "unchanged": 1, "rejected": []},
        "",
    )
