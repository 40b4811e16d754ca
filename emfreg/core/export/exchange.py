from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from emfreg.core.export.cells import Sheet


@dataclass(frozen=True)
class Exchange:
    """For a list whose records can be imported: it exports the columns that import again."""

    #: What the import page calls these records.
    kind: str
    #: Takes the records, and whether to name each one's operator.
    sheet: Callable[[QuerySet[Any], bool], Sheet]


#: By the name of the list's route.
EXCHANGES: dict[str, Exchange] = {}
