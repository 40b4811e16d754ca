"""A file as the formats see it, with what the user has said about it."""

from dataclasses import dataclass
from datetime import tzinfo
from functools import cached_property

from emfreg.readers.errors import Answers, Question, verbatim
from emfreg.readers.limits import check_size
from emfreg.readers.sheets import Sheet, read_sheets
from emfreg.readers.sheets.encoding import decode
from emfreg.readers.sheets.workbook import is_workbook
from emfreg.rules.errors import InputError, Message, gettext_noop

UNIT = "unit"
_USUAL_UNITS = ("V/m", "mV/m", "A/m", "µT", "W/m²", "mW/m²", "mW/cm²", "µW/cm²")


@dataclass(frozen=True)
class Source:
    data: bytes | str
    zone: tzinfo
    answers: Answers

    def __post_init__(self) -> None:
        check_size(len(self.data))

    @cached_property
    def text(self) -> str:
        """Empty for a workbook."""
        if isinstance(self.data, str):
            return self.data
        return "" if is_workbook(self.data) else decode(self.data)

    @cached_property
    def sheets(self) -> list[Sheet]:
        sheets = [sheet for sheet in read_sheets(self.text or self.data) if sheet.head]
        if not sheets:
            raise InputError(gettext_noop("The file is empty."))
        return sheets

    def answered_unit(self) -> str:
        """The unit of a file that states none. It is never assumed."""
        if not self.answers.get(UNIT):
            raise Question(
                Message(gettext_noop("The file does not state the unit of its levels.")),
                UNIT,
                {unit: verbatim(unit) for unit in _USUAL_UNITS},
            )
        return self.answers[UNIT]
