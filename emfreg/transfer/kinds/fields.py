"""The columns of the tables that import and export."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache, cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import translation
from django.utils.functional import lazy
from django.utils.text import capfirst
from django_stubs_ext import StrOrPromise

from emfreg.readers.tables import Column, Row, Vocabulary


def in_every_language(label: StrOrPromise) -> list[str]:
    spellings = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            spellings.append(str(label))
    return spellings


def vocabulary(choices: Iterable[tuple[Any, StrOrPromise]]) -> Vocabulary[Any]:
    return Vocabulary(
        {value: [str(label), *in_every_language(label), str(value)] for value, label in choices}
    )


@dataclass(frozen=True)
class Field:
    """A column, known by its key, by its label in any language, and by its aliases."""

    key: str
    label: StrOrPromise
    aliases: Sequence[str] = ()
    _: KW_ONLY
    required: bool = False
    numeric: bool = False
    #: The model's field, where it is not named like the key.
    name: str = ""
    #: The unit that an export names in the heading.
    unit: str = ""
    hint: StrOrPromise = ""
    read: Callable[[Row, str], object] = Row.text

    @property
    def attribute(self) -> str:
        return self.name or self.key

    @property
    def title(self) -> str:
        return str(capfirst(self.label))

    def heading(self, *, as_key: bool = False) -> str:
        name = self.key if as_key else self.title
        return f"{name} [{self.unit}]" if self.unit else name

    @cached_property
    def column(self) -> Column:
        aliases = [*in_every_language(self.label), *self.aliases]
        return Column(self.key, aliases, required=self.required, numeric=self.numeric)


def field_of(model: type[models.Model], key: str, *aliases: str, **options: Any) -> Field:
    """A column that is labelled and read as the model's field suggests."""
    stored: Any = model._meta.get_field(options.get("name", key))
    defaults: dict[str, Any] = {}
    if stored.choices:
        defaults = {"read": _choice_reader(stored.choices), "hint": listed(stored.choices)}
    elif isinstance(stored, models.BooleanField):
        defaults = {"read": Row.yes_no, "hint": translation.gettext_lazy("yes or no")}
    elif isinstance(stored, models.DateField):
        defaults = {"read": Row.day, "hint": "20. 12. 2026"}
    elif isinstance(stored, models.FloatField):
        defaults = {"read": Row.number, "numeric": True}
    return Field(key, options.pop("label", stored.verbose_name), aliases, **defaults | options)


def _listed(choices: Iterable[tuple[Any, StrOrPromise]]) -> str:
    return "; ".join(str(label) for _value, label in choices)


listed = lazy(_listed, str)


def _choice_reader(choices: Sequence[tuple[Any, StrOrPromise]]) -> Callable[[Row, str], object]:
    words = cache(lambda _language: vocabulary(choices))
    return lambda row, key: row.choice(key, words(translation.get_language()))
