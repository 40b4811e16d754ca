"""Small files in each format, built for the tests."""

import io
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest
import xlwt

Rows = Sequence[Sequence[object]]

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"


def sample(name: str) -> Path:
    if not (SAMPLES / name).exists():
        pytest.skip("The real meter files are other people's data, kept in ../shared/samples.")
    return SAMPLES / name


class Padded(int):
    """A number cell with the format 00000."""


def delimited(rows: Rows, delimiter: str = ";") -> str:
    return "".join(delimiter.join(map(str, row)) + "\r\n" for row in rows)


def xlsx(sheets: Mapping[str, Rows], hidden: str = "") -> bytes:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == hidden else "visible"
        for line, row in enumerate(rows, start=1):
            for column, value in enumerate(row, start=1):
                cell = sheet.cell(line, column, value)
                if isinstance(value, Padded):
                    cell.number_format = "00000"
    book.save(output := io.BytesIO())
    return output.getvalue()


def xls(sheets: Mapping[str, Rows]) -> bytes:
    book = xlwt.Workbook()
    formats = {Padded: "00000", datetime: "DD.MM.YYYY hh:mm"}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, value in enumerate(row):
                style = xlwt.easyxf(num_format_str=formats.get(type(value), "General"))
                sheet.write(line, column, value, style)
    book.save(output := io.BytesIO())
    return output.getvalue()


def ods(sheets: Mapping[str, Rows]) -> bytes:
    return ods_of(
        "".join(
            f'<table:table table:name="{name}">{"".join(map(_ods_row, rows))}</table:table>'
            for name, rows in sheets.items()
        )
    )


def ods_of(tables: str) -> bytes:
    namespaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {namespaces}><office:body>"
            f"<office:spreadsheet>{tables}</office:spreadsheet>"
            "</office:body></office:document-content>",
        }
    )


def _ods_row(row: Sequence[object]) -> str:
    return f"<table:table-row>{''.join(map(_ods_cell, row or [None]))}</table:table-row>"


def _ods_cell(value: object) -> str:
    if value is None:
        return "<table:table-cell/>"
    if isinstance(value, datetime):
        kind = f'"date" office:date-value="{value.isoformat()}"'
    elif isinstance(value, int | float):
        kind = f'"float" office:value="{value}"'
    else:
        kind = '"string"'
    shown = f"{value:05}" if isinstance(value, Padded) else escape(str(value))
    return f"<table:table-cell office:value-type={kind}><text:p>{shown}</text:p></table:table-cell>"


def zipped(members: Mapping[str, str | bytes]) -> bytes:
    with ZipFile(output := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


def wall(text: str) -> datetime:
    """A date cell, which has no zone."""
    return datetime.fromisoformat(text)


EXPOM_RF4 = (
    "Device ID:\t1\nDevice Name:\tExpoM-RF4 ERF1\nSensitivity:\tUp to 20 V/m\n\n"
    "Band Names\t\tFM Radio\tWLAN\tFM Radio\n"
    "Date&Time\tSEQ\t97.75 MHz (RMS)\t2450 MHz (RMS)\t97.75 MHz (PEAK)\tTotal (RMS)\t"
    "Total (6MIN AVG)\tMarker\n"
    "Band Width\t\t35 MHz\t100 MHz\t35 MHz\n"
    "03/04/2026 10:00:00\t1\t3.000\t4.000\t9.0\t5.000\t\0\t \n"
    "03/04/2026 10:00:07\t2\t6.000\t8.000\t9.0\t10.000\t\0\t \n"
    "==========\nExpoM-RF4 - Measurement Data Log\t4.0\n"
)

_BAND_NAMES = ["FM Radio", *(f"Band {number}" for number in range(2, 17))]
EXPOM_RF = "DeviceID 7\n" + "".join(
    '"' + "\t".join(cells) + '"\n'
    for cells in (
        ["Date and Time", "Sequence number", *_BAND_NAMES, "Total", "Overload", "USB cable"],
        ["03/04/2026 10:00:00", "   1", "3.0", *["0.0"] * 14, "4.0", "5.0", " ", "no"],
        ["03/04/2026 10:00:07", "   2", "6.0", *["0.0"] * 14, "8.0", "10.0", " ", "no"],
    )
)

NARDA = (
    "#BM MES=99.00; ; V/m*\r\r\n"
    "#BM IDN=1;Nsts,AMB-8059-00; 2.29*\r\r\n"
    "MES=5.00; ; ; ; V/m; 3.50V; ;0.00;20.00 -->04/03/26 10:00:00*;\r\r\n"
    "PAUSED; 3.50V; ;0.00;20.00 -->04/03/26 10:00:03*;\r\r\n"
    "MES=10.00; ; ; ; V/m; 3.50V; ;0.00;20.00 -->04/03/26 10:00:07*;\r\r\n"
)

MONITEM = (
    "Wavecontrol MonitEM data\nDate: 03/04/2026 11:00:00\nMonitEM Serial: 1\nProbe serial: 2\n"
    "Frecuencies: 100kHz-8GHz\nUnits: V/m\n"
    "Date,Time,Value,GPGGA,gps_time\n"
    "2026/03/04,10:00:00,5.00,$GPGGA,\n"
    "2026/03/04,10:00:07,10.00,$GPGGA,\n"
)

MONITEM_SAVED_AGAIN = (
    "\ufeffDate;Time;Value;GPGGA\n"
    "04/03/2026;10:00:00;5.00;$GPGGA\n"
    "04/03/2026;10:00:07;10,000;$GPGGA\n"
)

ATTLOG = (
    "      007\t2026-03-04 06:00:00\t1\t0\t1\t0\r\n"
    "      007\t2026-03-04 14:00:00\t1\t1\t1\t0\r\n"
    "       12\t2026-03-04 15:00:00\t1\t255\t15\t0\r\n"
)
