"""Records named by their kind and number, which also works once they are gone."""

from django.apps import apps
from django.utils.text import capfirst
from django.utils.translation import gettext


def kind_of(label: str) -> str:
    try:
        return str(capfirst(apps.get_model(label)._meta.verbose_name))
    except (LookupError, ValueError):
        return label


def name_of(key: str) -> str:
    label, _colon, number = key.partition(":")
    if not number:
        return key
    kind = gettext("Ledger entry") if label == "entry" else kind_of(label)
    return gettext("%(kind)s no. %(number)s") % {"kind": kind, "number": number}


def counted_kinds(counts: dict[str, int]) -> list[tuple[str, int]]:
    return sorted((kind_of(label), count) for label, count in counts.items())


def column_labels(key: str, names: str) -> str:
    """A comma-separated list of a record's columns, as its form calls them."""
    try:
        options = apps.get_model(key.partition(":")[0])._meta
    except LookupError:
        return names
    labels = {field.name: field.verbose_name for field in (*options.fields, *options.many_to_many)}
    return ", ".join(str(labels.get(name, name)) for name in names.split(", "))
