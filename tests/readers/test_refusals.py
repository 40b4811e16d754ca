"""Files that are too large, damaged or of the wrong kind."""

import io
from pathlib import Path
from zipfile import ZipFile

import pytest

from emfreg.readers import limits
from emfreg.readers.sheets import read_sheets
from emfreg.readers.sheets.unpack import unpack
from emfreg.rules.errors import InputError
from tests.readers.files import ods, ods_of, xls, xlsx, zipped

TABLE = {"A": [["code", "name"], ["A", "Hala"]]}


def xlsx_with_last_cell_at(row: int, column: str) -> bytes:
    with ZipFile(io.BytesIO(xlsx(TABLE))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    far_row = f'<row r="{row}"><c r="{column}{row}"><v>1</v></c></row></sheetData>'.encode()
    path = "xl/worksheets/sheet1.xml"
    return zipped(members | {path: members[path].replace(b"</sheetData>", far_row)})


def test_a_file_over_the_size_limit(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10)
    (path := tmp_path / "large.csv").write_bytes(b"a" * 11)
    with pytest.raises(InputError, match="larger than"):
        limits.read_file(path)
    with pytest.raises(InputError, match="larger than"):
        read_sheets(path.read_bytes())


def test_a_file_over_the_row_limit() -> None:
    with pytest.raises(InputError, match="more than 1 000 000 rows"):
        read_sheets("a\n" * (limits.MAX_ROWS + 1))


def test_a_workbook_that_unpacks_hugely(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 10_000)
    with pytest.raises(InputError, match="unpacks"):
        unpack(zipped({"xl/sharedStrings.xml": " " * 10_001}))


def test_a_cell_in_the_far_corner_does_not_abort_the_process() -> None:
    with pytest.raises(InputError, match="very far"):
        read_sheets(xlsx_with_last_cell_at(1_048_576, "XFD"))


def test_a_refusal_in_the_child_process_keeps_its_cause() -> None:
    with pytest.raises(InputError, match="more than 1 000 000 rows"):
        read_sheets(xlsx_with_last_cell_at(1_048_576, "A"))


def test_an_ods_cell_repeated_without_end() -> None:
    data = ods_of(
        '<table:table table:name="A"><table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="16000" office:value-type="float" '
        'office:value="1"/></table:table-row></table:table>'
    )
    with pytest.raises(InputError):
        read_sheets(data)


@pytest.mark.parametrize(
    "data",
    [xlsx(TABLE)[:-200], xls(TABLE)[:700], ods(TABLE)[:-50], zipped({"word/document.xml": "<a/>"})],
    ids=["xlsx", "xls", "ods", "docx"],
)
def test_a_truncated_or_foreign_workbook(data: bytes) -> None:
    with pytest.raises(InputError, match="damaged"):
        read_sheets(data)


@pytest.mark.parametrize("data", [b"%PDF-1.7\n", b"<html><table>", bytes(range(256))])
def test_a_file_that_is_no_table(data: bytes) -> None:
    with pytest.raises(InputError, match="kind of file"):
        read_sheets(data)


@pytest.mark.parametrize("encodings", [("utf-8", "cp1250"), ("cp1250", "utf-8")])
def test_text_in_two_encodings(encodings: tuple[str, str]) -> None:
    with pytest.raises(InputError, match="mixes encodings"):
        read_sheets(b"".join(map("Šaľa\n".encode, encodings)))
