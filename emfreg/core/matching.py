"""Finding typed words in text, whatever their case and accents."""

import unicodedata
from typing import Any

from django.db import models

MOST_WORDS, LONGEST_WORD = 8, 60
_LETTERS = "aáäą cčć dď eéěëę ií lĺľł nňń oóôöő rŕř sšś tť uúůüű yý zžźż"
_ANY_ACCENT = {letter: group + group.upper() for group in _LETTERS.split() for letter in group}


@models.CharField.register_lookup
@models.TextField.register_lookup
class HasWord(models.Lookup[str]):
    """The word is given in lower case."""

    lookup_name = "has_word"
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        column, parameters = self.process_lhs(compiler, connection)
        pattern = "".join(
            f"[{_spellings(each)}]" if each.isalnum() else f"\\{each}" for each in self.rhs
        )
        return f"{column} ~ %s", [*parameters, pattern]

    def as_sqlite(self, compiler: Any, connection: Any) -> Any:
        """SQLite has no regular expressions of its own, and would call Python for every row."""
        column, parameters = self.process_lhs(compiler, connection)
        pattern = "".join(each if each in "^]" else f"[{_spellings(each)}]" for each in self.rhs)
        return f"{column} GLOB %s", [*parameters, f"*{pattern}*"]


def matching(typed: str, lookups: list[str]) -> models.Q:
    """Every word is in one of the fields."""
    condition = models.Q()
    for word in unicodedata.normalize("NFC", typed).lower().split()[:MOST_WORDS]:
        options = [(f"{lookup}__has_word", word[:LONGEST_WORD]) for lookup in lookups]
        condition &= models.Q(*options, _connector=models.Q.OR)
    return condition


def _spellings(letter: str) -> str:
    capital = letter.upper()
    has_capital = capital != letter and len(capital) == 1
    return _ANY_ACCENT.get(letter) or (letter + capital if has_capital else letter)
