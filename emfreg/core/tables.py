"""Table bases, for lists and for panels."""

from collections.abc import Iterator
from typing import Any

import django_tables2 as tables
from django.db import models
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display
from emfreg.core.access import actor_of
from emfreg.core.models import Fact


class Column(tables.Column):  # type: ignore[misc]
    """Shows a model field as detail pages do."""

    def render(self, value: object, record: object, bound_column: Any) -> str:
        return display.plain(value, bound_column.accessor.get_field(record))


class StatusColumn(tables.Column):  # type: ignore[misc]
    """For an accessor that gives a `Status`."""

    def __init__(self, verbose_name: object = _("State"), **kwargs: Any) -> None:
        super().__init__(verbose_name=verbose_name, **{"orderable": False, **kwargs})

    def render(self, value: display.Status) -> str:
        return str(value)

    def value(self, value: display.Status) -> str:
        return str(value.label)


class CancelColumn(tables.Column):  # type: ignore[misc]
    """A link that cancels a fact entered by mistake."""

    def __init__(self) -> None:
        super().__init__(
            verbose_name=_("Actions"), empty_values=(), orderable=False, exclude_from_export=True
        )

    def render(self, record: Fact, table: Any) -> str:
        actor = actor_of(table.request)
        if actor is None or not (actor.is_officer and record.is_cancellable_by(actor)):
            return ""
        url = reverse("ledger:cancel", args=[record.key])
        return format_html('<a href="{}">{}</a>', url, gettext("Cancel entry"))


class _Rows(list[models.Model]):
    @property
    def model(self) -> type[models.Model]:
        return type(self[0])


class Table(tables.Table):  # type: ignore[misc]
    class Meta:
        attrs = {"class": "table"}

    def __init__(self, data: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(data, *args, **kwargs)
        # Headings come from the model's fields, which the library finds only for a queryset.
        if isinstance(data, list) and data and isinstance(data[0], models.Model):
            self.data.data = _Rows(self.data.data)

    def headed_rows(self) -> Iterator[tuple[str, list[tuple[str, object]]]]:
        """Each row's attributes, and its cells with the headings that a phone shows beside them."""
        columns = [(column.name, str(column.header)) for column in self.columns]
        for row in self.paginated_rows:
            yield row.attrs.as_html(), [(heading, row.get_cell(name)) for name, heading in columns]

    def before_render(self, request: HttpRequest) -> None:
        # Only lists configure their table with the request, but cells in panels need it too.
        self.request = request
        if (actor := actor_of(request)) and not actor.is_officer:
            for column in self.columns.iterall():
                if isinstance(column.column, CancelColumn):
                    self.columns.hide(column.name)
