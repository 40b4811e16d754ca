"""Fields of a record as labelled, linked text."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Literal

from django.db import models
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise

from emfreg.core import text
from emfreg.core.models import Record
from emfreg.core.validators import is_frequency

Tone = Literal["good", "warn", "bad", "idle"]
Row = tuple[StrOrPromise, object]

_MARKS: dict[Tone, str] = {"good": "✓", "warn": "!", "bad": "✕", "idle": "○"}


@dataclass(frozen=True)
class Status:
    """A state shown as a badge, with a mark and words so that colour is never alone."""

    label: StrOrPromise
    tone: Tone

    def __str__(self) -> SafeString:
        return format_html(
            '<span class="status status-{}"><span aria-hidden="true">{}</span> {}</span>',
            self.tone,
            _MARKS[self.tone],
            self.label,
        )


def link(record: Record) -> SafeString:
    return format_html('<a href="{}">{}</a>', record.get_absolute_url(), record)


def links(records: Iterable[Record]) -> str:
    return format_html_join(", ", "{}", ((link(record),) for record in records)) or text.NOTHING


def plain(value: object, field: object = None) -> str:
    """A value of a model field as text."""
    if value is None or value == "":
        return text.NOTHING
    if choices := getattr(field, "flatchoices", None):
        return str(dict(choices).get(value, value))
    match value:
        case bool():
            return gettext("yes") if value else gettext("no")
        case datetime():
            return text.moment(value)
        case date():
            return text.day(value)
        case float() | int() if is_frequency(field):
            return text.frequency(value)
        case float() | Decimal():
            return text.number(float(value), digits=9)
    return str(value)


def rows(record: models.Model, names: Iterable[str]) -> list[Row]:
    """The named fields that have a value, each with its label."""
    found: list[Row] = []
    for name in names:
        field, value = record._meta.get_field(name), getattr(record, name)
        assert isinstance(field, models.Field)
        if field.many_to_many:
            shown = links(value.all())
        else:
            shown = link(value) if isinstance(value, Record) else plain(value, field)
        if shown != text.NOTHING:
            found.append((str(capfirst(field.verbose_name)), shown))
    return found
