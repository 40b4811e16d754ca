from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from typing import TypeVar

import pytest

from emfreg.readers.errors import Question, RowError, RowQuestion
from emfreg.readers.tables import Column, Row, open_table
from tests.readers.files import delimited, xlsx

T = TypeVar("T")
COLUMNS = [Column("value", numeric=True), Column("code", required=False)]


def read(reader: Callable[[Row, str], T], *cells: str, **answers: str) -> list[T]:
    data = delimited([["value", "code"], *([cell, "1.5"] for cell in cells)])
    return open_table(data, COLUMNS, answers=answers).read_all(lambda row: reader(row, "value"))


def read_stored(reader: Callable[[Row, str], T], *cells: object) -> list[T]:
    data = xlsx({"A": [["value"], *([cell] for cell in cells)]})
    return open_table(data, COLUMNS).read_all(lambda row: reader(row, "value"))


def hours_between(day: str, start: str, end: str) -> float:
    columns = [Column("date"), Column("start"), Column("end")]
    [(first, last)] = open_table(f"date;start;end\n{day};{start};{end}", columns).read_all(Row.span)
    return (last - first) / timedelta(hours=1)


def test_number_cells_read_as_text_without_a_fraction() -> None:
    assert read_stored(Row.text, 123.0, 123456789012345, "007") == ["123", "123456789012345", "007"]


@pytest.mark.parametrize("text", ["=1+1", "+421", "-x", "@a", "'", "'00123", "00123", "A12"])
def test_one_guarding_apostrophe_is_removed(text: str) -> None:
    assert read(Row.text, f"'{text}") == [text]


def test_an_apostrophe_that_guards_nothing_stays() -> None:
    assert read(Row.text, "'t Hooft") == ["'t Hooft"]


def test_the_rest_of_the_file_settles_the_decimal_mark() -> None:
    assert read(Row.number, "1,234", "0,085") == [1.234, 0.085]


def test_stored_numbers_and_comma_separated_files_use_the_point() -> None:
    assert read_stored(Row.number, 1.234) == [1.234]
    table = open_table("value,code\n1.234,A", COLUMNS)
    assert table.read_all(lambda row: row.number("value")) == [1.234]


@pytest.mark.parametrize("cells", [["1,234"], ["1.234"], ["1,234", "0.5"], ["1,234", "0,5", "0.5"]])
def test_a_number_with_two_readings_gets_a_question(cells: list[str]) -> None:
    with pytest.raises(Question, match=r"Row 2.*two ways") as question:
        read(Row.number, *cells)
    assert question.value.key == "decimal"


def test_an_answered_mark_is_not_asked_for_again() -> None:
    assert read(Row.number, "1,234", decimal=",") == [1.234]
    with pytest.raises(RowError, match="two ways"):
        read(Row.number, "1,234", decimal=".")


@pytest.mark.parametrize("cell", [date(2026, 5, 1), True, "#DIV/0!", "nan"])
def test_what_a_spreadsheet_made_of_a_number_is_refused(cell: object) -> None:
    with pytest.raises(RowError, match="not a number"):
        read_stored(Row.number, cell)


def test_hours_in_every_notation() -> None:
    assert read(Row.hours, "7,5", "7:30", "7,5 h", "450 min") == [7.5] * 4
    assert read_stored(Row.hours, time(7, 30), timedelta(hours=40)) == [7.5, 40]


def test_one_slashed_date_settles_the_order_of_all() -> None:
    assert read(Row.day, "01/02/2026", "13/02/2026")[0] == date(2026, 2, 1)
    assert read(Row.day, "01/02/2026", "02/13/2026")[0] == date(2026, 1, 2)


@pytest.mark.parametrize("others", [[], ["13/02/2026", "02/13/2026"]])
def test_an_unsettled_date_order_gets_a_question(others: list[str]) -> None:
    with pytest.raises(Question, match="day or the month"):
        read(Row.day, "01/02/2026", *others)


def test_an_answer_settles_the_date_order() -> None:
    assert read(Row.day, "01/02/2026", date_order="month_first") == [date(2026, 1, 2)]


@pytest.mark.parametrize(
    "text",
    [
        "31.2.2026 6:00",
        "1.2.0206 6:00",
        "1.2.2026 24:01",
        "1.2.2026",
        "6:00",
        "46376",
        "1.2.26 6:6",
    ],
)
def test_an_impossible_or_partial_moment_is_refused(text: str) -> None:
    with pytest.raises(RowError):
        read(Row.moment, text)


@pytest.mark.parametrize(
    ("text", "cause"), [("25.10.2026 2:30", "occurred twice"), ("29.3.2026 2:30", "did not exist")]
)
def test_a_time_at_a_clock_change_gets_a_question(text: str, cause: str) -> None:
    with pytest.raises(RowQuestion, match=rf"{cause}.*\+0200 for summer") as question:
        read(Row.moment, text)
    [summer] = read(Row.moment, text, **{question.value.key: "summer"})
    [winter] = read(Row.moment, text, clock="winter")
    assert (summer.time(), winter.time()) == (time(0, 30), time(1, 30))


def test_an_offset_settles_the_repeated_hour() -> None:
    assert read(Row.moment, "25.10.2026 2:30+0100") == [datetime(2026, 10, 25, 1, 30, tzinfo=UTC)]


@pytest.mark.parametrize(("day", "hours"), [("28.3.2026", 7), ("24.10.2026", 9), ("1.6.2026", 8)])
def test_a_night_lasts_its_elapsed_time(day: str, hours: int) -> None:
    assert hours_between(day, "22:00", "6:00") == hours


@pytest.mark.parametrize("midnight", ["24:00", "0:00"])
def test_a_span_may_end_at_midnight(midnight: str) -> None:
    assert hours_between("1.6.2026", "16:00", midnight) == 8


@pytest.mark.parametrize("end", ["6:00", "31.5.2026 7:00"])
def test_a_span_must_end_after_it_starts(end: str) -> None:
    with pytest.raises(RowError, match="after the start"):
        hours_between("1.6.2026", "6:00", end)
