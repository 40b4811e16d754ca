"""Filters above lists."""

import unicodedata
from typing import Any, ClassVar

import django_filters
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import rescope_choices


class DateFilter(django_filters.DateFilter):  # type: ignore[misc]
    field_class = inputs.DateField


class FilterSet(django_filters.FilterSet):  # type: ignore[misc]
    """A list's filters. With `search_fields`, it has a search box over them."""

    search_fields: ClassVar[list[str]] = []
    filters: dict[str, Any]

    q = django_filters.CharFilter(label=_("Search"), method="search")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.search_fields:
            del self.filters["q"]
        self.filters = dict(sorted(self.filters.items(), key=lambda item: item[0] != "q"))
        rescope_choices(self.form)
        for field in self.form.fields.values():
            field.label = capfirst(field.label)

    def search(self, queryset: models.QuerySet[Any], name: str, typed: str) -> models.QuerySet[Any]:
        return queryset.filter(matching(typed, self.search_fields))


_LETTERS = "aáäą cčć dď eéěëę ií lĺľł nňń oóôöő rŕř sšś tť uúůüű yý zžźż"
_ANY_ACCENT = {
    letter: f"[{group}{group.upper()}]" for group in _LETTERS.split() for letter in group
}


def matching(typed: str, lookups: list[str]) -> models.Q:
    """Every word is in one of the fields, whatever its case and accents."""
    condition = models.Q()
    for word in unicodedata.normalize("NFC", typed).lower().split()[:8]:
        pattern = "".join(
            _ANY_ACCENT.get(letter) or (letter if letter.isalnum() else f"\\{letter}")
            for letter in word[:60]
        )
        options = [(f"{lookup}__iregex", pattern) for lookup in lookups]
        condition &= models.Q(*options, _connector=models.Q.OR)
    return condition
