"""What a reader raises when a file cannot be read, or can be read in more than one way."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from emfreg.rules.errors import InputError, Message, gettext_noop

# The key of each answered question, with the value of the choice that the user made.
Answers: TypeAlias = Mapping[str, str]


class Question(InputError):  # noqa: N818
    """A doubt that only the user can settle. Read again with `{key: choice}` among the answers."""

    def __init__(self, message: Message, key: str, choices: Mapping[str, Message]) -> None:
        InputError.__init__(self, message.template, **message.params)
        self.key = key
        self.choices = choices


class RowError(InputError):
    """A fault in one row, which leaves the others readable."""

    def __init__(self, line: int, column: str, cause: Message) -> None:
        message = locate(cause, line, column)
        InputError.__init__(self, message.template, **message.params)
        self.line = line
        self.column = column
        self.cause = cause


class RowQuestion(RowError, Question):  # noqa: N818
    """A doubt about one row. A caller that cannot ask rejects the row like any other."""

    def __init__(self, line: int, column: str, question: Question) -> None:
        super().__init__(line, column, question.message)
        self.key = question.key
        self.choices = question.choices


class MappingError(InputError):
    """The columns were not recognised. Holds what a form needs to let the user pick them."""

    def __init__(
        self,
        message: Message,
        headings: Sequence[str],
        guess: Mapping[str, str],
        missing: Sequence[str] = (),
    ) -> None:
        super().__init__(message.template, **message.params)
        self.headings = headings
        self.guess = guess
        #: The keys of the columns that were not found.
        self.missing = missing


def locate(cause: Message, line: int, column: str) -> Message:
    params = {"line": line, "column": column, "cause": cause}
    if column:
        return Message(gettext_noop("Row %(line)s, column “%(column)s”: %(cause)s"), params)
    return Message(gettext_noop("Row %(line)s: %(cause)s"), params)


def verbatim(text: str) -> Message:
    """A choice that needs no translation, such as a unit or the name of a sheet."""
    return Message("%(text)s", {"text": text})
