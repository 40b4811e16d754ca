"""Whatever a reader is given, it returns a result or raises its own error."""

from collections.abc import Callable
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emfreg.readers.assessment import read_assessment
from emfreg.readers.doors import pair_events, read_door_log
from emfreg.readers.meters import read_meter_file
from emfreg.readers.tables import Column, Row, open_table
from emfreg.rules.errors import InputError
from tests.readers import files

seeded = settings(derandomize=True, database=None, deadline=None)

ASSESSED = [
    ["frequency", "level", "hours"],
    ["27,12 MHz", "60 V/m", 8],
    ["1 GHz", "1 W/m2", "0:30"],
]
WORKBOOKS = {save.__name__: save({"A": ASSESSED}) for save in (files.xlsx, files.xls, files.ods)}
STAYS = "date;start;end\n24.10.2026;22:00;2:30\n;13/01/2026 6:00 AM;2026-01-13T14:00:00+01:00\n"
SPLICES = [*'0919.,;:/-\t\n\r"\0 ', "", "e999", "9" * 30, "nan", "²", "٣", "24:00", "#1"]


def read_stays(data: bytes) -> None:
    list(open_table(data, [Column("date"), Column("start"), Column("end")]).read(Row.span))


def read_meter(data: bytes) -> None:
    read_meter_file(data, answers={"unit": "V/m"}).summarise()


def read_doors(data: bytes) -> None:
    pair_events(read_door_log(data).events)


VALID: dict[str, tuple[Callable[[bytes], object], str]] = {
    "assessment": (read_assessment, files.delimited(ASSESSED)),
    "stays": (read_stays, STAYS),
    "expom-rf4": (read_meter, files.EXPOM_RF4),
    "expom-rf": (read_meter, files.EXPOM_RF),
    "narda": (read_meter, files.NARDA),
    "monitem": (read_meter, files.MONITEM),
    "monitem saved again": (read_meter, files.MONITEM_SAVED_AGAIN),
    "places by bands": (read_meter, "Bod;GSM900;88-108 MHz\nA;3;4,5\n"),
    "one reading a row": (read_meter, "Time;f [MHz];E;Unit\n1.2.2026 6:00;100;3;V/m\n"),
    "attlog": (read_doors, files.ATTLOG),
    "door table": (read_doors, "ID,Time,Door\n7,1.2.2026 6:00,A (In)\n7,1.2.2026 9:00,A (Out)"),
}


@st.composite
def mutations(draw: st.DrawFn, original: bytes) -> bytes:
    data = bytearray(original)
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        length = draw(st.sampled_from([0, 0, 1, 1, 1, 3, 20, len(data)]))
        splice = st.sampled_from(SPLICES).map(str.encode) | st.binary(max_size=2)
        data[start : start + length] = draw(splice)
    return bytes(data)


@pytest.mark.parametrize("read", [read_assessment, read_stays, read_meter, read_doors])
@seeded
@given(data=st.binary() | st.text().map(str.encode))
def test_any_bytes(read: Callable[[bytes], object], data: bytes) -> None:
    with suppress(InputError):
        read(data)


@pytest.mark.parametrize("name", VALID)
@seeded
@given(source=st.data())
def test_mutated_text(name: str, source: st.DataObject) -> None:
    read, text = VALID[name]
    with suppress(InputError):
        read(source.draw(mutations(text.encode())))


@pytest.mark.parametrize("kind", WORKBOOKS)
@settings(seeded, max_examples=8)
@given(source=st.data())
def test_mutated_workbook(kind: str, source: st.DataObject) -> None:
    with suppress(InputError):
        read_assessment(source.draw(mutations(WORKBOOKS[kind])))
