"""The operator's records by the names that files give them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Generic, TypeVar

from emfreg.readers.errors import Answers, Question
from emfreg.readers.tables import Row
from emfreg.readers.tables.words import fold
from emfreg.rules.errors import InputError, Message, gettext_noop
from emfreg.sources.models import Place, Site, Source
from emfreg.workers.models import Worker

T = TypeVar("T")

ZEROS, SAME, DIFFERENT = "zeros", "same", "different"
_ZERO_CHOICES = {
    SAME: Message(gettext_noop("Leading zeros do not matter: 7 and 007 are one worker")),
    DIFFERENT: Message(gettext_noop("Leading zeros matter: 7 and 007 are two people")),
}
_ZERO_DOUBT = gettext_noop(
    "No worker has the number %(number)s, but %(worker)s differs only in leading zeros."
)
_NO_WORKER = gettext_noop("No worker has the number %(number)s. Add or import the worker first.")
_NO_PLACE = gettext_noop("No place has the code or name “%(name)s”.")
_NO_SOURCE = gettext_noop("No source has the code or name “%(name)s”.")
_NO_SITE = gettext_noop("No site is named “%(name)s”.")
_SEVERAL = gettext_noop("“%(name)s” could mean any of: %(records)s.")


class Index(Generic[T]):
    """Tries each way of naming a record in turn: exactly, then without accents or punctuation."""

    def __init__(self, records: Iterable[T], missing: str, *namings: Callable[[T], str]) -> None:
        self._missing, self._found = missing, dict[str, T]()
        self._ways: list[tuple[Callable[[str], str], dict[str, list[T]]]] = []
        records = list(records)
        # A code is never loosened: P1.2 is not P12.
        for spell, names in ((str.casefold, namings), (_loosely, namings[-1:])):
            for name_of in names:
                named = defaultdict(list)
                for record in records:
                    named[spell(name_of(record))].append(record)
                self._ways.append((spell, named))

    def __contains__(self, name: str) -> bool:
        return bool(self._matches(name))

    def find(self, name: str) -> T:
        if name not in self._found:
            matches = self._matches(name)
            if not matches:
                raise InputError(self._missing, name=name)
            if len(matches) > 1:
                raise InputError(_SEVERAL, name=name, records=", ".join(map(str, matches[:5])))
            self._found[name] = matches[0]
        return self._found[name]

    def _matches(self, name: str) -> list[T]:
        return next((named[spell(name)] for spell, named in self._ways if spell(name) in named), [])


class Names:
    """Use it within the operator's scope."""

    def __init__(self, answers: Answers) -> None:
        self._zeros = answers.get(ZEROS)
        #: The ids of the workers who were looked up.
        self.mentioned: set[int] = set()

    @cached_property
    def sites(self) -> Index[Site]:
        return Index(Site.objects.all(), _NO_SITE, str)

    @cached_property
    def places(self) -> Index[Place]:
        return Index(Place.objects.all(), _NO_PLACE, lambda p: p.code, str, lambda p: p.name)

    @cached_property
    def sources(self) -> Index[Source]:
        return Index(Source.objects.all(), _NO_SOURCE, lambda s: s.code, str, lambda s: s.name)

    def source_list(self, listed: str) -> list[Source]:
        names = [listed] if listed in self.sources else re.split(_separator(listed), listed)
        return [self.sources.find(name.strip()) for name in names if name.strip()]

    def worker(self, number: str) -> Worker:
        if worker := self.worker_if_any(number):
            return worker
        raise InputError(_NO_WORKER, number=number)

    def worker_if_any(self, number: str) -> Worker | None:
        """Spreadsheets and door systems drop leading zeros, but only the user knows if they did."""
        worker = self._workers.get(number.casefold())
        if worker is None and len(alike := self._unpadded.get(number.lstrip("0"), [])) == 1:
            self.mentioned.add(alike[0].pk)
            if self._zeros not in _ZERO_CHOICES:
                doubt = Message(_ZERO_DOUBT, {"number": number, "worker": str(alike[0])})
                raise Question(doubt, ZEROS, _ZERO_CHOICES)
            worker = alike[0] if self._zeros == SAME else None
        if worker:
            self.mentioned.add(worker.pk)
        return worker

    @cached_property
    def _workers(self) -> dict[str, Worker]:
        return {worker.personal_number.casefold(): worker for worker in Worker.objects.all()}

    @cached_property
    def _unpadded(self) -> dict[str, list[Worker]]:
        found = defaultdict(list)
        for number, worker in self._workers.items():
            found[number.lstrip("0")].append(worker)
        return found


def look_up(row: Row, key: str, find: Callable[[str], T]) -> T:
    """Find what a cell names. A fault or a doubt holds back only this row."""
    name = row.text(key)
    try:
        return find(name)
    except Question as question:
        raise row.doubt(key, question) from None
    except InputError as error:
        raise row.error(key, error.message) from None


def _separator(listed: str) -> str:
    return "[;\n]" if ";" in listed else "[,\n]"


def _loosely(name: str) -> str:
    return " ".join(map(fold, re.split(r"[\W_]+", name))).strip()
