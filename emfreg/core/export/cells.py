from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import islice
from typing import TypeAlias, TypeVar

from django.utils.translation import gettext

from emfreg.rules.clock import LOCAL_ZONE

T = TypeVar("T")
Cell: TypeAlias = str | bool | int | float | date | datetime | timedelta | None

CHUNK_ROWS = 1000


class Share(float):
    """A fraction that is shown in per cent."""


@dataclass(frozen=True)
class Sheet:
    headings: Sequence[str]
    rows: Iterable[Sequence[Cell]]
    #: Headings of columns in which a spreadsheet must keep what is typed later, such as 007.
    text_columns: Container[str] = ()


def chunks(items: Iterable[T], size: int = CHUNK_ROWS) -> Iterator[list[T]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def yes_no(value: bool) -> str:
    return gettext("yes") if value else gettext("no")


def local(moment: datetime) -> datetime:
    """The time on the wall. It keeps its offset only in the hour that comes twice."""
    shown = moment.astimezone(LOCAL_ZONE)
    is_repeated = shown.replace(fold=1 - shown.fold).utcoffset() != shown.utcoffset()
    return shown if is_repeated else shown.replace(tzinfo=None)
