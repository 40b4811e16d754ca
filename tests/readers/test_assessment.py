import pytest

from emfreg.readers.assessment import read_assessment
from emfreg.readers.errors import RowError
from emfreg.rules.assess import Row
from emfreg.rules.fields import Antenna, Motion
from emfreg.rules.units import Level, Quantity
from tests.readers.files import xlsx

RADAR = Row(2.8e9, Level(Quantity.S, 0.085), 7.5, "1", Antenna(Motion.ELECTRONIC, 90), True)
SLOVAK = ["Pobyt", "Frekvencia [MHz]", "Úroveň (µW/cm2)", "Hodiny", "Anténa", "Uhol", "Výnimočný"]


@pytest.mark.parametrize(
    "data",
    [
        "stay,frequency,level,hours,antenna,angle,exceptional\n"
        "1,2.8 GHz,0.085 mW/cm2,7.5,electronic,90,yes",
        f"{';'.join(SLOVAK)}\n1;2 800;85;7:30;Elektronická;90;áno".encode("cp1250"),
        f"{';'.join(SLOVAK)}\n1;2,8 GHz;0,85 W/m²;7,5;elektronicka;90;ANO",
        xlsx({"A": [SLOVAK, [1, 2800, 85, 7.5, "elektronická", 90, True]]}),
    ],
    ids=["english", "units in headings", "units in cells outrank them", "workbook"],
)
def test_one_row_in_several_forms(data: bytes | str) -> None:
    assert read_assessment(data) == ([RADAR], [])


def test_optional_columns_may_be_left_out_and_unknown_ones_are_named() -> None:
    rows, [warning] = read_assessment("frequency;level;hours;Skupina\n1 MHz;20 V/m;8;a")
    assert rows == [Row(1e6, Level(Quantity.E, 20), 8)]
    assert "Skupina" in str(warning)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("100;20 V/m;8", "needs a number and a unit"),
        ("100 MHz;20;8", "needs a number and a unit"),
        ("50 Hz;20 V/m;8", "outside the assessed range"),
        ("100 MHz;20 V/m;-1", "A stay lasts"),
        ("100 MHz;20 V/m;8;spinning", "not understood"),
        ("100 MHz;20 V/m;8;electronic;400", "sector"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(row: str, cause: str) -> None:
    with pytest.raises(RowError, match=f"Row 2.*{cause}"):
        read_assessment(f"frequency;level;hours;antenna;angle\n{row}")
