from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, TypeVar

from django.db.models import QuerySet
from django.utils.translation import gettext, gettext_lazy

from emfreg.accounts.models import User
from emfreg.core import text
from emfreg.core.export import Cell, Sheet
from emfreg.readers.errors import Answers, Question, RowError, locate, verbatim
from emfreg.readers.tables import Column, Row, Table, open_table
from emfreg.readers.tables.words import fold
from emfreg.sources.models import Place, Site
from emfreg.transfer.kinds.fields import Field, in_every_language
from emfreg.transfer.kinds.names import Names
from emfreg.transfer.models import Import

T = TypeVar("T")
#: Called between transactions with the rows done and the rows in all, or 0 if that is unknown.
Progress = Callable[[int, int], object]

PREVIEW_ROWS = 10
MOST_QUESTIONS = 20
REJECTION_HEADING = gettext_lazy("Why it was rejected")


def quietly(done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Upload:
    """A file, with all that the user has said about it."""

    operator_id: int
    data: bytes
    site: Site | None = None
    place: Place | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    answers: Answers = field(default_factory=dict)


class Rejection(NamedTuple):
    line: int
    column: str
    cause: str

    @property
    def message(self) -> str:
        return text.message(locate(verbatim(self.cause), self.line, self.column))


class Importer:
    """Checks one file without writing, and can then store its new rows.

    Use it within the operator's scope, and outside any transaction.
    """

    fields: ClassVar[Sequence[Field]]
    #: Whether rows count as soon as each is stored, rather than all at once in the end.
    stores_in_parts: ClassVar[bool] = False
    table: Table

    def __init__(self, upload: Upload) -> None:
        self.upload = upload
        self.names = Names(upload.answers)
        self.new = self.unchanged = 0
        self.rejected: list[Rejection] = []
        #: Doubts about single rows, which stay rejected until they are answered.
        self.questions: dict[str, Question] = {}
        self.warnings: list[str] = []
        #: The first new rows as they were understood, under their headings.
        self.preview: list[list[str]] = []

    def check(self, progress: Progress = quietly) -> None:
        """Sort every row into new, unchanged or rejected. Raises `InputError` for the file."""
        self.sort_rows(progress)
        self.rejected.sort()

    def sort_rows(self, progress: Progress) -> None:
        raise NotImplementedError

    def store(self, record: Import, progress: Progress, by: User | None) -> None:
        """After a break, checking and storing again finishes the work."""
        raise NotImplementedError

    @classmethod
    def count_stored(cls, record: Import) -> int:
        raise NotImplementedError

    @classmethod
    def undo(cls, record: Import, reason: str, progress: Progress, by: User | None) -> list[str]:
        """Take back what the import made, and name what has to stay. It can be repeated."""
        raise NotImplementedError

    @property
    def figures(self) -> dict[str, int]:
        counts = {"created": self.new, "unchanged": self.unchanged, "rejected": len(self.rejected)}
        return {"rows": sum(counts.values()), **counts}

    def reject(self, error: RowError) -> None:
        self.rejected.append(Rejection(error.line, error.column, text.message(error.cause)))
        if isinstance(error, Question) and len(self.questions) < MOST_QUESTIONS:
            self.questions.setdefault(error.key, error)

    def column_of(self, attribute: str) -> str:
        key = next((each.key for each in self.fields if each.attribute == attribute), attribute)
        return self.table.mapping.get(key, "")


class TableImporter(Importer):
    """For records that also export, in columns that import again unchanged."""

    #: Columns that an export adds for its readers, and that an import passes over.
    extras: ClassVar[Sequence[Field]] = ()
    #: Columns that only other people's tables need.
    not_exported: ClassVar[Sequence[str]] = ()

    @property
    def columns(self) -> list[Column]:
        return [each.column for each in self.fields]

    def read(self, parse: Callable[[Row], T], progress: Progress) -> Iterator[T]:
        upload, columns = self.upload, self.columns
        self.table = open_table(
            upload.data, columns, mapping=upload.mapping, answers=upload.answers
        )
        expected = [name for each in self.extras for name in (each.key, *each.column.aliases)]
        passed_over = set(map(fold, [*expected, *in_every_language(REJECTION_HEADING)]))
        self.warnings += map(text.message, self.table.warnings(passed_over))
        for count, outcome in enumerate(self.table.read(parse)):
            if count % 100 == 0:
                progress(count, 0)
            if isinstance(outcome, RowError):
                self.reject(outcome)
            else:
                yield outcome

    @classmethod
    def all_records(cls) -> QuerySet[Any]:
        raise NotImplementedError

    @classmethod
    def cells(cls, records: QuerySet[Any]) -> Iterable[Sequence[Cell]]:
        """For each record its exported fields, its extras, and last its operator."""
        raise NotImplementedError

    @classmethod
    def exported(cls) -> list[Field]:
        return [each for each in cls.fields if each.key not in cls.not_exported]

    @classmethod
    def sheet(
        cls, records: QuerySet[Any], names_operator: bool = False, *, as_keys: bool = False
    ) -> Sheet:
        headings = [each.heading(as_key=as_keys) for each in (*cls.exported(), *cls.extras)]
        if names_operator:
            headings.append(gettext("Operator"))
        return Sheet(headings, (row[: len(headings)] for row in cls.cells(records)))

    @classmethod
    def template(cls) -> Sheet:
        typed_as_text = [each.heading() for each in cls.exported() if each.read is Row.text]
        return Sheet([each.heading() for each in cls.exported()], [], typed_as_text)
