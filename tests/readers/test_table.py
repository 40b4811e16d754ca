import pytest

from emfreg.readers.errors import MappingError, Question, RowError
from emfreg.readers.tables import Column, Row, open_table
from emfreg.rules.errors import InputError
from tests.readers.files import xlsx

COLUMNS = [
    Column("code", ["Kód", "Číslo"]),
    Column("power", ["Výkon"], numeric=True),
    Column("note", ["Poznámka"], required=False),
]


def power(row: Row) -> float:
    return row.number("power")


def test_every_row_has_one_outcome() -> None:
    good, bad, empty = open_table("Kód;Výkon\nA;1\nB;veľa\nC\n", COLUMNS).read(power)
    assert good == 1
    assert isinstance(bad, RowError)
    assert (bad.line, bad.column) == (3, "Výkon")
    assert str(empty) == "Row 4, column “Výkon”: A value is needed."


def test_an_earlier_alias_is_preferred() -> None:
    assert open_table("Číslo;Kód;Výkon", COLUMNS).mapping == {"code": "Kód", "power": "Výkon"}


def test_a_mapping_overrides_the_guess() -> None:
    mapping = {"power": "Max", "note": ""}
    table = open_table("Kód;Výkon;Max;Poznámka\nA;1;2;x", COLUMNS, mapping=mapping)
    assert table.read_all(lambda row: (power(row), row.text("note"))) == [(2, "")]


def test_unknown_headings_are_offered_for_mapping() -> None:
    with pytest.raises(MappingError, match="power / Výkon") as refusal:
        open_table("Zoznam\nKód;Watty\nA;1", COLUMNS)
    assert refusal.value.headings == ["Kód", "Watty"]
    assert refusal.value.guess == {"code": "Kód"}


def test_a_mapped_heading_must_exist_even_for_an_optional_column() -> None:
    with pytest.raises(MappingError, match="Text"):
        open_table("Kód;Výkon\nA;1", COLUMNS, mapping={"note": "Text"})


def test_doubled_columns_are_refused_until_one_is_chosen() -> None:
    data = "Kód;Výkon;Výkon\nA;1;2"
    with pytest.raises(MappingError, match="mean the same") as refusal:
        open_table(data, COLUMNS)
    mapping = {"power": refusal.value.headings[2]}
    assert open_table(data, COLUMNS, mapping=mapping).read_all(power) == [2]


def test_two_sheets_with_the_table_get_a_question() -> None:
    data = xlsx({"Máj": [["Kód", "Výkon"], ["A", 1]], "Jún": [["Kód", "Výkon"], ["A", 2]]})
    with pytest.raises(Question) as question:
        open_table(data, COLUMNS)
    assert list(question.value.choices) == ["Máj", "Jún"]
    assert open_table(data, COLUMNS, answers={question.value.key: "Jún"}).read_all(power) == [2]


@pytest.mark.parametrize(
    "data",
    [
        "code,power\nA,0,085",
        "code,power,,\nA,0,085,",
        "code,power,note\nA,0,085,",
        "code;power\nA;1;2",
    ],
)
def test_a_value_split_by_the_delimiter_is_never_half_read(data: str) -> None:
    with pytest.raises(RowError, match="more cells"):
        open_table(data, COLUMNS).read_all(power)


def test_a_stray_quotation_mark_swallows_no_rows() -> None:
    with pytest.raises(InputError, match="Row 2 has a stray quotation mark"):
        open_table('code;power\n"A;1\nB;2\n', COLUMNS).read_all(power)


def test_a_quoted_cell_may_span_lines() -> None:
    table = open_table('code;power;note\nA;1;"x;\ny"\nB;2;', COLUMNS)
    assert table.read_all(lambda row: (row.line, row.text("note"))) == [(2, "x;\ny"), (3, "")]
