from datetime import UTC, datetime, timedelta

import pytest

from emfreg.readers.errors import Question
from emfreg.readers.meters import Series, Statistic, read_meter_file
from emfreg.rules.errors import InputError
from tests.readers import files

START = datetime(2026, 3, 4, 9, tzinfo=UTC)
END = START + timedelta(seconds=7)
LOGS = {
    "ExpoM-RF4": files.EXPOM_RF4,
    "ExpoM-RF": files.EXPOM_RF,
    "Narda AMB-8059": files.NARDA,
    "Wavecontrol MonitEM": files.MONITEM,
}


def warnings_of(series: Series) -> str:
    return " ".join(map(str, series.warnings))


@pytest.mark.parametrize(
    ("name", "count", "highest", "rms"),
    [
        ("Export_ID24180_2024-11-22_150914_CAL.csv", 23, 0.2603, 0.13705),
        ("Export_ID24180_2025-04-11_111229_CAL.csv", 308, 19.6208, 3.98856),
        ("expom_example2.csv", 128, 0.7195, 0.13542),
        ("8059Log_131720_280224.txt", 218, 1.25, 1.08542),
        ("Dados_Brutos_Nortelandia.txt", 200, 0.67, 0.18114),
        ("monitEM_Mapem_13MT0312_202404231656.txt", 2277, 9.53, 8.85198),
        ("Medidas_monitem_2024.csv", 300, 9.23, 9.12646),
        ("kt_square_anonymized.xlsx", 86, 5.6375, 3.17555),
    ],
)
def test_real_file(name: str, count: int, highest: float, rms: float) -> None:
    summary = read_meter_file(files.sample(name).read_bytes(), answers={"unit": "V/m"}).summarise()
    assert summary.count == count
    assert (summary.total.max, summary.total.rms) == pytest.approx((highest, rms), abs=5e-6)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("name", LOGS)
def test_a_log_is_recognised_by_its_content(name: str, encoding: str) -> None:
    series = read_meter_file(LOGS[name].encode(encoding))
    assert (series.format, series.warnings) == (name, [])
    assert [(each.moment, each.total) for each in series.readings] == [(START, 5), (END, 10)]


@pytest.mark.parametrize("name", LOGS)
def test_a_log_cut_inside_a_number_loses_that_reading_and_says_so(name: str) -> None:
    series = read_meter_file(LOGS[name][: LOGS[name].rindex("10.0") + 1])
    assert [reading.total for reading in series.readings] == [5]
    assert "cut short" in warnings_of(series)


@pytest.mark.parametrize(
    ("name", "lowest", "highest"),
    [
        ("ExpoM-RF4", (80.25e6, 115.25e6), (2400e6, 2500e6)),
        ("ExpoM-RF", (87.5e6, 108e6), (5150e6, 5875e6)),
    ],
)
def test_bands_have_their_edges(name: str, lowest: object, highest: object) -> None:
    bands = read_meter_file(LOGS[name]).summarise().bands
    maxima = {band.edges_hz: level.max for band, level in bands.items() if level.max}
    assert maxima == {lowest: 6, highest: 8}


def test_a_time_window() -> None:
    series = read_meter_file(files.NARDA)
    assert series.period == (START, END)
    assert series.summarise().total.rms == pytest.approx(62.5**0.5)
    assert series.summarise(end=START).total == Statistic(rms=5, max=5)
    with pytest.raises(InputError, match="no readings"):
        series.summarise(start=END + timedelta(seconds=1))


@pytest.mark.parametrize(
    "log",
    [files.EXPOM_RF.replace("10.0\t ", "10.0\t!"), files.EXPOM_RF4.replace("8.000", "20.000")],
)
def test_an_overload_gets_a_warning(log: str) -> None:
    assert "overloaded the meter: 1" in warnings_of(read_meter_file(log))


@pytest.mark.parametrize(("clock", "jump"), [("14:00:00", "+4:00:00"), ("09:00:00", "-1:00:00")])
def test_a_clock_jump_gets_a_warning(clock: str, jump: str) -> None:
    steady = files.NARDA.replace("PAUSED; 3.50V", "MES=1.00; ; ; ; V/m").replace(":03*", ":00*")
    assert f"by {jump} in row 5" in warnings_of(read_meter_file(steady.replace("10:00:07", clock)))


def test_narda_readings_need_no_line_ends() -> None:
    assert read_meter_file(files.NARDA.replace("\r\r\n", "")).summarise().count == 2


def test_a_stated_unit_is_converted_and_outranks_an_answer() -> None:
    log = files.MONITEM.replace("V/m", "W/m2")
    series = read_meter_file(log, answers={"unit": "V/m"})
    assert (series.quantity.unit, series.summarise().total) == ("mW/cm²", Statistic(0.75, 1))


def test_monitem_saved_by_a_spreadsheet_asks_for_the_unit() -> None:
    with pytest.raises(Question) as question:
        read_meter_file(files.MONITEM_SAVED_AGAIN)
    series = read_meter_file(files.MONITEM_SAVED_AGAIN, answers={question.value.key: "V/m"})
    assert [(each.moment, each.total) for each in series.readings] == [(START, 5), (END, 10)]


def test_monitem_never_drops_a_decimal_comma() -> None:
    with pytest.raises(InputError, match="decimal comma"):
        read_meter_file(files.MONITEM.replace(".00", ",50"))
