"""The table that `assess` judges: one component of one stay in each row."""

from emfreg.readers.errors import Answers
from emfreg.readers.tables import Column, Row, Vocabulary, open_table
from emfreg.rules import assess
from emfreg.rules.errors import Message
from emfreg.rules.fields import Antenna, Motion

COLUMNS = (
    Column("frequency", ("Frekvencia", "Kmitočet"), numeric=True),
    Column("level", ("Úroveň", "Úroveň poľa", "Intenzita", "Hladina", "Hodnota"), numeric=True),
    Column(
        "hours",
        ("Hodiny", "Počet hodín", "Hodín", "Trvanie", "Doba", "Čas pobytu", "Duration", "Čas"),
        numeric=True,
    ),
    Column("stay", ("Pobyt", "Označenie pobytu"), required=False),
    Column("antenna", ("Anténa", "Typ antény", "Druh antény"), required=False),
    Column("angle", ("Uhol", "Sektor", "Uhol sektora"), required=False, numeric=True),
    Column(
        "exceptional",
        ("Výnimočný", "Výnimočný pobyt", "Výnimočné", "Výnimočne", "Výnimka", "Mimoriadny"),
        required=False,
    ),
)
_MOTIONS = Vocabulary(
    {
        Motion.STATIONARY: ("stationary", "stacionárna", "nepohyblivá", "pevná"),
        Motion.MECHANICAL: ("mechanical", "mechanická", "mechanické snímanie"),
        Motion.ROTATING: ("rotating", "rotujúca", "rotačná", "otáčavá", "otočná"),
        Motion.ELECTRONIC: ("electronic", "elektronická", "elektronické snímanie"),
    }
)


def read_assessment(
    data: bytes | str, answers: Answers | None = None
) -> tuple[list[assess.Row], list[Message]]:
    """The rows and the warnings. One bad row stops it, as a dose without it would be too low."""
    table = open_table(data, COLUMNS, answers=answers)
    return table.read_all(_assessed_row), table.warnings()


def _assessed_row(row: Row) -> assess.Row:
    motion = row.choice("antenna", _MOTIONS) if row.has("antenna") else Motion.STATIONARY
    return assess.Row(
        hz=row.frequency("frequency"),
        level=row.level("level"),
        hours=row.hours("hours"),
        stay=row.text("stay"),
        antenna=Antenna(motion, row.number("angle") if motion == Motion.ELECTRONIC else None),
        exceptional=row.has("exceptional") and row.yes_no("exceptional"),
    )
