from collections.abc import Iterable
from functools import cached_property
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from django_tables2 import Column, RequestConfig

from emfreg.core.access import READERS
from emfreg.core.filters import FilterSet
from emfreg.core.tables import Table
from emfreg.core.views.base import Page


class ListPage(Page):
    """A filtered, sortable, paged table. Reviewers also see whose each row is."""

    roles = READERS
    template_name = "core/list.html"
    table_class: ClassVar[type[Table]]
    filterset_class: ClassVar[type[FilterSet] | None] = None
    #: What to do when there is nothing yet.
    empty: StrOrPromise = ""
    per_page = 50
    names_operator = True

    def get_queryset(self) -> QuerySet[Any]:
        raise NotImplementedError

    @property
    def shows_operator(self) -> bool:
        return self.names_operator and self.actor.is_reviewer

    @cached_property
    def filterset(self) -> FilterSet | None:
        if self.filterset_class is None:
            return None
        return self.filterset_class(self.request.GET, self.get_queryset(), request=self.request)

    def get_filtered(self) -> QuerySet[Any]:
        queryset: QuerySet[Any] = self.filterset.qs if self.filterset else self.get_queryset()
        return queryset.select_related("operator") if self.shows_operator else queryset

    def build_table(self, rows: Iterable[Any]) -> Table:
        extra = [("operator", Column(verbose_name=_("Operator")))] if self.shows_operator else []
        return self.table_class(rows, extra_columns=extra)

    def get_table(self) -> Table:
        table = self.build_table(self.get_filtered())
        RequestConfig(self.request, paginate={"per_page": self.per_page}).configure(table)
        return table

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        is_filtered = self.filterset is not None and self.filterset.form.has_changed()
        return super().get_context_data(table=self.get_table(), is_filtered=is_filtered, **kwargs)
