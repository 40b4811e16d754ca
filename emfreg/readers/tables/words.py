"""Words compared without regard to case, accents, spaces or punctuation."""

import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Generic, TypeVar

from emfreg.rules.errors import InputError, gettext_noop

T = TypeVar("T")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Bring "Osobné číslo" and "OSOBNE_CISLO" to one spelling."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


class Vocabulary(Generic[T]):
    """The words that a column accepts for each of its values, the usual word first."""

    def __init__(self, words: Mapping[T, Iterable[str]]) -> None:
        self._meanings = {fold(word): value for value in words for word in words[value]}
        self._examples = ", ".join(next(iter(synonyms)) for synonyms in words.values())

    def __contains__(self, word: str) -> bool:
        return fold(word) in self._meanings

    def meaning(self, word: str) -> T:
        if word not in self:
            raise InputError(
                gettext_noop("“%(word)s” is not understood. Use one of: %(known)s."),
                word=word,
                known=self._examples,
            )
        return self._meanings[fold(word)]


YES_NO = Vocabulary(
    {
        True: ("áno", "a", "yes", "y", "true", "pravda", "1"),
        False: ("nie", "n", "ne", "no", "false", "nepravda", "0"),
    }
)
