"""Filters above lists."""

from typing import Any, ClassVar

import django_filters
from django import forms
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from emfreg.core import inputs
from emfreg.core.forms import rescope_choices
from emfreg.core.matching import matching
from emfreg.core.scoping import operators_in_scope


class DateFilter(django_filters.DateFilter):  # type: ignore[misc]
    field_class = inputs.DateField


class FilterSet(django_filters.FilterSet):  # type: ignore[misc]
    """A list's filters. With `search_fields`, it has a search box over them.

    With `by_operator`, for a reviewer of several, it begins with the choice of an operator.
    """

    search_fields: ClassVar[list[str]] = []
    filters: dict[str, Any]

    q = django_filters.CharFilter(label=_("Search"), method="search")

    def __init__(self, *args: Any, by_operator: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.search_fields:
            del self.filters["q"]
        self.filters = dict(sorted(self.filters.items(), key=lambda item: item[0] != "q"))
        if by_operator:
            operator = django_filters.ModelChoiceFilter(
                "operator", label=_("Operator"), queryset=operators_in_scope()
            )
            self.filters = {"operator": operator, **self.filters}
        for each in self.filters.values():
            if isinstance(each, django_filters.ChoiceFilter):
                each.extra["empty_label"] = _("All")
        rescope_choices(self.form)
        if by_operator:
            self._offer_records_of_one_operator()
        for field in self.form.fields.values():
            field.label = capfirst(field.label)

    def _offer_records_of_one_operator(self) -> None:
        """Many operators have a place "M1", so records are offered once an operator is chosen."""
        choice = self.form["operator"]
        try:
            operator = choice.field.clean(choice.data)
        except forms.ValidationError:
            operator = None
        for name, field in self.form.fields.items():
            if name == "operator" or not isinstance(field, forms.ModelChoiceField):
                continue
            if operator:
                field.queryset = field.queryset.filter(operator=operator)  # type: ignore[union-attr]
            elif not self.form[name].data:
                field.widget = forms.HiddenInput()

    def search(self, queryset: models.QuerySet[Any], name: str, typed: str) -> models.QuerySet[Any]:
        return queryset.filter(matching(typed, self.search_fields))
