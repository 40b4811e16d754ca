import pytest
from django.core.exceptions import ValidationError

from emfreg.core.export.workbook import xlsx as write_xlsx
from emfreg.exceedances.models import Exceedance
from emfreg.exposure import services as exposure
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.outbox.models import Notice
from emfreg.readers import limits
from emfreg.transfer import queries, services
from tests.readers.files import xls, xlsx
from tests.readers.test_spreadsheet_forms import FORMS, TYPED
from tests.transfer.builders import (
    STAYS,
    cancelled,
    checked,
    figures,
    imported,
    rejections,
    stay_list,
    worked,
)
from tests.world import at

ONE = STAYS + "007;P1;2.3.2026 6:00;2.3.2026 14:00\n"


@pytest.fixture(autouse=True)
def _worker_and_place(world):
    return world.worker, world.place


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_spreadsheet_gives_the_same_stays(world, time_machine, form):
    time_machine.move_to(at("2027-01-10 12:00"))
    world.make_worker("00123"), world.make_worker("00007")
    world.make_place("L", name="Lisovňa Šaľa"), world.make_place("V", name="Veža")

    imported(world, "stays", FORMS[form])

    stored = Stay.objects.order_by("start").values_list(
        "worker__personal_number", "place__code", "start", "end", "exceptional_reason"
    )
    assert list(stored) == [
        ("00123", "L", at("2026-12-20 06:00"), at("2026-12-20 14:00"), ""),
        ("00007", "V", at("2026-12-20 22:00"), at("2026-12-21 06:00"), "other"),
    ]


def test_bad_rows_are_named_and_hold_back_the_whole_file(world):
    record = stay_list(world)

    assert figures(record) == [4, 2, 0, 2]
    assert [each[:2] for each in rejections(record)] == [(3, "Osobné číslo"), (5, "Od")]
    with pytest.raises(ValidationError, match="nothing was imported"):
        services.confirm(record, by=world.staff)
    assert not Stay.objects.exists()


def test_good_rows_can_be_taken_and_the_rest_imports_once_mended(world):
    record = stay_list(world)
    services.confirm(record, skip_rejected=True, by=world.staff)
    record = worked(record)
    assert (Stay.objects.count(), record.created, record.rejected) == (2, 2, 2)

    world.make_worker("999")
    rest = checked(world, "stays", b"".join(write_xlsx(queries.rejected_sheet(record))))

    assert (figures(rest), rest.job.warnings) == ([2, 1, 0, 1], [])


def test_the_same_file_twice_adds_nothing(world):
    imported(world, "stays", ONE)
    assert figures(imported(world, "stays", ONE)) == [1, 0, 1, 0]
    assert Stay.objects.count() == 1


def test_a_stay_timed_by_the_clock_is_the_same_to_the_second(world):
    start, end = at("2026-03-02 06:00:00.25"), at("2026-03-02 14:00:00.75")
    stay = Stay(worker=world.worker, place=world.place, start=start, end=end)
    exposure.record_stay(stay, by=None)
    assert figures(checked(world, "stays", ONE)) == [1, 0, 1, 0]


def test_a_stay_that_differs_from_a_stored_one_is_rejected(world):
    imported(world, "stays", ONE)
    [(line, column, cause)] = rejections(checked(world, "stays", ONE.replace("14:00", "15:00")))
    assert (line, column) == (2, "Od")
    assert "already has a different stay" in cause


def test_a_name_that_two_places_share_is_not_guessed(world):
    world.make_place("P2")
    [(_, column, cause)] = rejections(checked(world, "stays", ONE.replace("P1", "welder's SEAT")))
    assert (column, "P1 Welder's seat, P2 Welder's seat" in cause) == ("Miesto", True)


@pytest.mark.parametrize(
    ("row", "answers", "start"),
    [
        ("7;P1;2.3.2026 6:00;2.3.2026 7:00", {"zeros": "same"}, "2026-03-02T05:00"),
        ("007;P1;01/02/2026 6:00;01/02/2026 7:00", {"date_order": "day_first"}, "2026-02-01T05:00"),
        ("007;P1;26.10.2025 2:30;26.10.2025 6:00", {"clock:2:start": "winter"}, "2025-10-26T01:30"),
    ],
)
def test_what_is_ambiguous_is_asked(world, row, answers, start):
    record = checked(world, "stays", STAYS + row)
    assert record.job.questions.keys() == answers.keys()
    assert not record.job.figures.get("created")

    services.adjust(record, {}, answers, by=world.staff)
    services.confirm(worked(record), by=world.staff)
    worked(record)

    assert Stay.objects.get().start.isoformat().startswith(start)


@pytest.mark.parametrize(("year", "is_told"), [(2019, False), (2024, True)])
def test_an_exceedance_in_old_history_sends_no_notice(world, year, is_told):
    row = f"007;P1;5.3.{year} 8:00;5.3.{year} 10:30;27,12 MHz: 140 V/m"
    imported(world, "stays", "personal_number;place;start;end;own_levels\n" + row)

    assert Exceedance.objects.count() == 1
    assert Notice.objects.exists() == is_told


def test_cancelling_appends_and_spares_a_stay_corrected_since(world):
    record = imported(world, "stays", ONE + "007;P1;16.3.2026 6:00;16.3.2026 7:00")
    stay, edited = (Stay.objects.earliest("start") for _ in range(2))
    edited.end = at("2026-03-02 12:00")
    exposure.correct_stay(stay, edited, [], "Left early", by=world.staff)

    cancelled(world, record)

    assert [each.hours for each in Stay.objects.all()] == [6]
    assert Stay.versions.count() == 4
    assert [total.hours for total in CycleTotal.objects.all()] == [6]


def test_a_clash_that_arises_after_the_preview_imports_nothing(world):
    record = checked(world, "stays", ONE + "007;P1;3.3.2026 6:00;3.3.2026 7:00")
    services.confirm(record, by=world.staff)
    start, end = at("2026-03-02 08:00"), at("2026-03-02 09:00")
    exposure.record_stay(
        Stay(worker=world.worker, place=world.place, start=start, end=end), by=None
    )

    record = worked(record)

    assert (record.job.state, figures(record), Stay.objects.count()) == ("ready", [2, 1, 0, 1], 1)


WRONG_FILES = {
    "empty": b"",
    "picture": b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 9,
    "pdf": b"%PDF-1.7\n1 0 obj\n<<>>\nendobj\n",
    "truncated xlsx": xlsx({"A": TYPED})[:2000],
    "truncated xls": xls({"A": TYPED})[:1500],
    "other table": b"a;b\n1;2\n",
    "stray quotation mark": (ONE + '007;"P1;3.3.2026').encode(),
}


@pytest.mark.parametrize("kind", ["stays", "sources", "door-log"])
@pytest.mark.parametrize("name", WRONG_FILES)
def test_a_wrong_file_gets_a_message(world, client_of, caplog, kind, name):
    record = checked(world, kind, WRONG_FILES[name], place=world.place)

    assert record.job.problem
    assert not caplog.records
    assert client_of(world.staff).get(record.get_absolute_url()).status_code == 200


def test_a_file_cut_inside_a_row_rejects_that_row(world):
    assert figures(checked(world, "stays", ONE + "007;P1;3.3.2026 6:00")) == [2, 1, 0, 1]


@pytest.mark.parametrize(("limit", "words"), [("MAX_ROWS", "rows"), ("MAX_FILE_BYTES", "MB")])
def test_a_file_past_a_limit_is_refused(world, monkeypatch, limit, words):
    monkeypatch.setattr(limits, limit, 1)
    assert f"{words}. Split it" in checked(world, "stays", ONE).job.problem


AT_ONE_MACHINE = "Os. číslo;Dátum;Príchod;Odchod\n007;2.3.2026;6:00;7:30\n"


def test_a_log_kept_at_one_machine_needs_no_column_for_the_place(world):
    other = world.make_place("P2")
    assert world.worker
    problem = checked(world, "stays", AT_ONE_MACHINE).job.problem
    assert problem.startswith("These columns were not found: Place. Row 1 has: Os. číslo")
    imported(world, "stays", AT_ONE_MACHINE, place=world.place)
    mixed = STAYS + "007;P2;3.3.2026 6:00;3.3.2026 7:00\n007;;4.3.2026 6:00;4.3.2026 7:00"
    imported(world, "stays", mixed, place=world.place)
    assert [stay.place for stay in Stay.objects.order_by("start")] == [
        world.place,
        other,
        world.place,
    ]
