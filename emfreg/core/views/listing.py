from collections.abc import Iterable
from functools import cached_property
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from django_tables2 import Column, RequestConfig

from emfreg.core import export
from emfreg.core.access import READERS
from emfreg.core.export.shown import sheet_of
from emfreg.core.filters import FilterSet
from emfreg.core.layout import Action
from emfreg.core.scoping import current_scope
from emfreg.core.tables import Table
from emfreg.core.views.base import Page


class ListPage(Page):
    """A filtered, sortable, paged table that exports. Reviewers see whose each row is."""

    roles = READERS
    template_name = "core/list.html"
    table_class: ClassVar[type[Table]]
    filterset_class: ClassVar[type[FilterSet] | None] = None
    #: What to do when there is nothing yet.
    empty: StrOrPromise = ""
    per_page = 50
    names_operator = True

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        extension = request.GET.get("export", "")
        # A filter that is not understood shows its error, rather than export more than was meant.
        if extension in export.FORMATS and (self.filterset is None or self.filterset.is_valid()):
            name = f"{slugify(str(self.get_title()))}-{timezone.localdate()}"
            return export.download(self.get_sheet(), name, extension)
        return super().get(request, *args, **kwargs)

    def get_queryset(self) -> QuerySet[Any]:
        raise NotImplementedError

    @property
    def shows_operator(self) -> bool:
        return self.names_operator and self.actor.is_reviewer

    @cached_property
    def filterset(self) -> FilterSet | None:
        by_operator = self.shows_operator and len(current_scope().all_operator_ids) > 1
        if self.filterset_class is None and not by_operator:
            return None
        return (self.filterset_class or FilterSet)(
            self.request.GET, self.get_queryset(), request=self.request, by_operator=by_operator
        )

    def chosen(self, name: str) -> Any:
        """The value of a filter, if it is set and understood."""
        if self.filterset is None:
            return None
        self.filterset.is_valid()
        return self.filterset.form.cleaned_data.get(name)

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

    @property
    def exchange(self) -> export.Exchange | None:
        return export.EXCHANGES.get(getattr(self.request.resolver_match, "view_name", ""))

    def get_sheet(self) -> export.Sheet:
        table = self.build_table(self.get_filtered())
        RequestConfig(self.request, paginate=False).configure(table)
        if self.exchange:
            return self.exchange.sheet(table.data.data, self.shows_operator)
        return sheet_of(table.data.data, self._build_part)

    def _build_part(self, rows: list[Any]) -> Table:
        table = self.build_table(rows)
        table.request = self.request
        table.paginate(per_page=len(rows) or 1)
        table.before_render(self.request)
        return table

    def get_buttons(self) -> list[Action]:
        exchange = self.exchange
        imports = [Action.to(_("Import"), "transfer:upload", exchange.kind)] if exchange else []
        return [*self.get_actions(), *imports]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        names = self.filterset.form.fields if self.filterset else ()
        is_filtered = any(self.request.GET.get(name) for name in names)
        return super().get_context_data(table=self.get_table(), is_filtered=is_filtered, **kwargs)
