"""ZKTeco attlog files, and tables with one event a row."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import tzinfo

from emfreg.readers.doors.events import Direction, Event
from emfreg.readers.errors import Answers, RowError
from emfreg.readers.sheets import Sheet, cell_text, read_sheets
from emfreg.readers.tables import Column, Row, Table, Vocabulary, open_table
from emfreg.readers.tables.columns import Header, split_unit
from emfreg.rules.clock import LOCAL_ZONE
from emfreg.rules.errors import Message, gettext_noop

COLUMNS = (
    Column(
        "personal_number",
        ("Osobné číslo", "Os. č.", "Os. číslo", "Číslo zamestnanca", "Employee ID", "Person ID",
         "Personnel ID", "User ID", "Employee No", "AC-No", "ID"),
    ),
    Column(
        "time",
        ("Čas", "Dátum a čas", "Date and time", "Date time", "Timestamp", "Event time",
         "Dátum", "Date"),
    ),
    Column("date", ("Dátum", "Deň", "Day"), required=False),
    Column(
        "direction",
        ("Smer", "Príchod/odchod", "In/Out", "Attendance status", "Udalosť", "Typ", "Stav",
         "Event", "State", "Status", "Type"),
        required=False,
    ),
    Column(
        "place",
        ("Miesto", "Dvere", "Door", "Door name", "Attendance check point", "Čítačka", "Reader"),
        required=False,
    ),
)  # fmt: skip

# Bare 0 and 1 are left out, because systems disagree on which of them is the entry.
_DIRECTIONS = Vocabulary[Direction | None](
    {
        Direction.IN: ("príchod", "vstup", "dnu", "in", "check-in", "c/in", "clock in", "entry"),
        Direction.OUT: (
            "odchod",
            "výstup",
            "von",
            "out",
            "check-out",
            "c/out",
            "clock out",
            "exit",
        ),
        None: ("-", "none", "undefined", "priechod"),
    }
)
_ATTLOG_STATES = {"0": Direction.IN, "1": Direction.OUT}
_ATTLOG_POSITIONS = {"personal_number": [0], "time": [1], "direction": [3]}
_ATTLOG_START = re.compile(r"'?\w+\t[^\t]*\d:\d\d[^\t]*\t\d+\t\d+(\t|$)")
_ONE_DIRECTION = Message(
    gettext_noop(
        "Every event has the same direction, so the device probably does not record it. "
        "If so, read the log again with directions ignored."
    )
)


@dataclass(frozen=True)
class DoorLog:
    """Every row of the file is either an event or rejected."""

    events: Sequence[Event]
    rejected: Sequence[RowError]
    table: Table = field(compare=False)

    @property
    def warnings(self) -> list[Message]:
        directions = {event.direction for event in self.events}
        is_one_way = len(self.events) > 1 and len(directions) == 1 and None not in directions
        return [_ONE_DIRECTION] if is_one_way else []


def read_door_log(
    data: bytes | str,
    *,
    mapping: Mapping[str, str] | None = None,
    zone: tzinfo = LOCAL_ZONE,
    answers: Answers | None = None,
    ignore_direction: bool = False,
) -> DoorLog:
    sheets = read_sheets(data)
    read_direction: Callable[[Row], Direction | None]
    if not mapping and sheets and _is_attlog(sheets[0]):
        table = _attlog_table(sheets[0], zone, answers or {})
        read_direction = _attlog_direction
    else:
        table = open_table(sheets, COLUMNS, mapping=mapping, zone=zone, answers=answers)
        read_direction = _named_direction

    def read_event(row: Row) -> Event:
        direction = None if ignore_direction else read_direction(row)
        place, _ = _split_door(row.text("place"))
        return Event(row.line, row.text("personal_number"), row.moment("time"), direction, place)

    outcomes = list(table.read(read_event))
    return DoorLog(
        events=[outcome for outcome in outcomes if isinstance(outcome, Event)],
        rejected=[outcome for outcome in outcomes if isinstance(outcome, RowError)],
        table=table,
    )


def _is_attlog(sheet: Sheet) -> bool:
    """It has no header, and most of its rows have the device's shape."""
    rows = [[cell_text(cell) for cell in cells] for _, cells in sheet.head]
    has_header = any(sum(text[:1].isalpha() for text in row) > 2 for row in rows)
    events = sum(_ATTLOG_START.match("\t".join(row)) is not None for row in rows)
    return not has_header and events > len(rows) / 2


def _attlog_table(sheet: Sheet, zone: tzinfo, answers: Answers) -> Table:
    width = max(len(cells) for _, cells in sheet.head)
    headings = [str(position) for position in range(1, width + 1)]
    return Table(sheet, Header(0, headings, headings, _ATTLOG_POSITIONS), COLUMNS, zone, answers)


def _attlog_direction(row: Row) -> Direction | None:
    return _ATTLOG_STATES.get(row.text("direction"))


def _named_direction(row: Row) -> Direction | None:
    stated = row.choice("direction", _DIRECTIONS) if row.has("direction") else None
    return stated or _split_door(row.text("place"))[1]


def _split_door(name: str) -> tuple[str, Direction | None]:
    """Both readers of "Hall (In)" and "Hall (Out)" belong to the place "Hall"."""
    place, suffix = split_unit(name)
    if suffix and suffix in _DIRECTIONS:
        return place, _DIRECTIONS.meaning(suffix)
    return name, None
