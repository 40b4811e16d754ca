"""Every way of saving one list of stays gives the same rows."""

from datetime import UTC, date, datetime, time

import pytest

from emfreg.readers.tables import Column, Row, open_table
from tests.readers.files import Padded, delimited, ods, wall, xls, xlsx

COLUMNS = [
    Column("personal_number", ["Osobné číslo"]),
    Column("place", ["Miesto"]),
    Column("date", ["Dátum"], required=False),
    Column("start", ["Od"]),
    Column("end", ["Do"]),
    Column("power", ["Výkon"], numeric=True),
    Column("exceptional", ["Výnimočný"]),
]
HEADER = ["Osobné číslo", "Miesto", "Od", "Do", "Výkon", "Výnimočný"]
DAY = ["00123", "Lisovňa Šaľa", "20.12.2026 6:00", "20.12.2026 14:00", "0,085", "nie"]
NIGHT = ["00007", "Veža", "20.12.2026 22:00", "21.12.2026 6:00", "1250,5", "áno"]
CLEAN = delimited([HEADER, DAY, NIGHT])
TYPED = [
    HEADER,
    [Padded(123), DAY[1], wall("2026-12-20 06:00"), wall("2026-12-20 14:00"), 0.085, "nie"],
    [Padded(7), NIGHT[1], wall("2026-12-20 22:00"), wall("2026-12-21 06:00"), 1250.5, "áno"],
]
WITH_DATE_COLUMN = [
    [*HEADER, "Dátum"],
    [*DAY[:2], time(6), time(14), *DAY[4:], date(2026, 12, 20)],
    [*NIGHT[:2], time(22), time(6), *NIGHT[4:], date(2026, 12, 20)],
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "latin2", "cp852"]
WORKBOOKS = {"xlsx": xlsx, "xls": xls, "ods": ods}

FORMS: dict[str, bytes | str] = {
    **{encoding: CLEAN.encode(encoding) for encoding in ENCODINGS},
    **{f"{kind} of text": save({"A": [HEADER, DAY, NIGHT]}) for kind, save in WORKBOOKS.items()},
    **{f"{kind} of typed cells": save({"A": TYPED}) for kind, save in WORKBOOKS.items()},
    **{
        f"{kind} with a cover sheet and a margin": save(
            {"Obal": [["Pobyty"], ["Miesto", "Šaľa"]], "A": [[], *([None, *row] for row in TYPED)]}
        )
        for kind, save in WORKBOOKS.items()
    },
    "hidden sheet": xlsx({"A": TYPED, "Old": TYPED[:2]}, hidden="Old"),
    "pasted cells": CLEAN.replace(";", "\t"),
    "commas and points": CLEAN.replace(",", ".").replace(";", ","),
    "commas and quotes": delimited([[f'"{c}"' for c in row] for row in (HEADER, DAY, NIGHT)], ","),
    "sep line": "sep=;\r\n" + CLEAN,
    "unix line ends": CLEAN.replace("\r\n", "\n"),
    "mac line ends": CLEAN.replace("\r\n", "\r"),
    "no last line end": CLEAN.strip(),
    "padding": CLEAN.replace(";", " ; "),
    "trailing empty columns": CLEAN.replace("\r\n", ";;;\r\n"),
    "title": "Pobyty, december, hala 2\r\n\r\n" + CLEAN,
    "empty rows": CLEAN.replace("\r\n", "\r\n\r\n;;;;;\r\n"),
    "repeated title and header": delimited([["Pobyty"], HEADER, DAY, ["Pobyty"], HEADER, NIGHT]),
    "other order and more columns": delimited([["x", *row[::-1]] for row in (HEADER, DAY, NIGHT)]),
    "english": delimited([[c.key for c in COLUMNS if c.required], DAY, NIGHT]),
    "capitals": delimited(
        [["OSOBNE CISLO", "MIESTO", "OD", "DO", "VYKON", "VYNIMOCNY"], DAY, NIGHT]
    ),
    "unit in a heading": CLEAN.replace("Výkon", "Výkon [W]"),
    "combining accents": CLEAN.replace("ž", "z\u030c").replace("é", "e\u0301"),
    "space in thousands": CLEAN.replace("1250", "1 250"),
    "no-break space in thousands": CLEAN.replace("1250", "1\xa0250").encode("cp1250"),
    "spaced dates": CLEAN.replace(".12.", ". 12. "),
    "short years": CLEAN.replace("2026", "26"),
    "month names": CLEAN.replace(".12.", ". decembra "),
    "slashed dates": CLEAN.replace(".12.", "/12/"),
    "iso dates": CLEAN.replace("20.12.2026 ", "2026-12-20T").replace("21.12.2026", "2026-12-21"),
    "offsets": CLEAN.replace("6:00", "05:00:00Z").replace("14:00", "15:00+02:00"),
    "twelve-hour clock": CLEAN.replace("14:00", "2:00 PM").replace(" 6:00", " 6:00 AM"),
    "date column": delimited(WITH_DATE_COLUMN),
    "date column of typed cells": xlsx({"A": WITH_DATE_COLUMN}),
    "guarded numbers": CLEAN.replace("00123", "'00123").replace("00007", '="00007"'),
    "yes and no": CLEAN.replace("áno", "TRUE").replace("nie", "No"),
}


def stay(row: Row) -> tuple[object, ...]:
    return (
        row.text("personal_number"),
        row.text("place"),
        *row.span(),
        row.number("power"),
        row.yes_no("exceptional"),
    )


def december(day: int, hour: int) -> datetime:
    return datetime(2026, 12, day, hour, tzinfo=UTC)


@pytest.mark.parametrize("form", FORMS)
def test_form_reads_like_the_clean_file(form: str) -> None:
    assert open_table(FORMS[form], COLUMNS).read_all(stay) == [
        ("00123", "Lisovňa Šaľa", december(20, 5), december(20, 13), 0.085, False),
        ("00007", "Veža", december(20, 21), december(21, 5), 1250.5, True),
    ]


@pytest.mark.parametrize("kind", ["csv", *WORKBOOKS])
def test_rows_keep_their_number_in_the_file(kind: str) -> None:
    rows = [[], [], ["Pobyty"], HEADER, [], DAY, HEADER, NIGHT]
    data = delimited(rows) if kind == "csv" else WORKBOOKS[kind]({"A": rows})
    assert open_table(data, COLUMNS).read_all(lambda row: row.line) == [6, 8]
