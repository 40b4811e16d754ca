"""When the database refuses a write, as SQL conditions on the rows OLD and NEW."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db import connection, models

from emfreg.core.models import Frozen, Record
from emfreg.core.registry import link_tables, models_of, worker_path_of
from emfreg.ledger.models import Content, Disposal, Entry


class Refusals(NamedTuple):
    update: str
    delete: str
    #: Empty where any row may be added.
    insert: str = ""


def guarded_models() -> dict[type[models.Model], Refusals]:
    frozen: dict[type[models.Model], str] = {Entry: "", Content: "worker_id"}
    for model in models_of(Frozen):
        frozen |= {model: worker_path_of(model), **link_tables(model)}
    guarded = {model: _of_frozen(model, path) for model, path in frozen.items()}
    for record in models_of(Record):
        if record.closed_by:
            guarded.update(_of_closable(record))
    return guarded


def replaces_guarded_row(model: type[models.Model], refusals: Refusals) -> str:
    """Whether the row NEW has a unique key of a row that may not be deleted."""
    options = model._meta
    keys = [
        *([field.name] for field in options.concrete_fields if field.unique),
        *options.unique_together,
        *(constraint.fields for constraint in options.total_unique_constraints),
    ]
    matches = (
        " AND ".join(f'OLD."{column}" = NEW."{column}"' for column in columns)
        for columns in ([_field(model, name).column for name in key] for key in keys)
    )
    return " OR ".join(
        f'EXISTS (SELECT 1 FROM "{options.db_table}" AS OLD WHERE {match} AND ({refusals.delete}))'
        for match in matches
    )


def _of_frozen(model: type[models.Model], worker_path: str) -> Refusals:
    if not worker_path:
        return Refusals("TRUE", "TRUE")
    disposals, worker = Disposal._meta.db_table, _follow("OLD", model, worker_path)
    return Refusals(
        "TRUE", f'NOT EXISTS (SELECT 1 FROM "{disposals}" WHERE worker_number = {worker})'
    )


def _of_closable(model: type[Record]) -> Iterator[tuple[type[models.Model], Refusals]]:
    if "__" in model.closed_by:
        yield model, _of_part(model, model.closed_by)
    else:
        is_closed = _is_set("OLD", model, model.closed_by)
        yield model, Refusals(f"{is_closed} AND NOT ({_only_ends(model)})", is_closed)
    for field in model._meta.many_to_many:
        links = getattr(model, field.name).through
        yield links, _of_part(links, f"{field.m2m_field_name()}__{model.closed_by}")


def _of_part(model: type[models.Model], closed_by: str) -> Refusals:
    """A closed record neither loses nor gains a part."""
    old, new = (_is_set(row, model, closed_by) for row in ("OLD", "NEW"))
    return Refusals(update=f"{old} OR {new}", delete=old, insert=new)


def _only_ends(model: type[Record]) -> str:
    """Whether an update takes the record to a final state, and changes nothing else."""
    same = "IS" if connection.vendor == "sqlite" else "IS NOT DISTINCT FROM"
    finals = ", ".join(f"'{state}'" for state in model.final_states)
    ways = []
    for state, free in model.final_states.items():
        kept = [f.column for f in model._meta.concrete_fields if f.name not in ("state", *free)]
        terms = [f"OLD.state NOT IN ({finals})", f"NEW.state = '{state}'"]
        terms += [f'OLD."{column}" {same} NEW."{column}"' for column in kept]
        ways.append(" AND ".join(terms))
    return " OR ".join(ways) or "FALSE"


def _is_set(row: str, model: type[models.Model], lookup: str) -> str:
    return f"{_follow(row, model, lookup)} IS NOT NULL"


def _follow(row: str, model: type[models.Model], lookup: str) -> str:
    first, *steps = lookup.split("__")
    field = _field(model, first)
    value = f'{row}."{field.column}"'
    for step in steps:
        key, field = field.target_field, _field(field.related_model, step)
        table = field.model._meta.db_table
        value = f'(SELECT "{field.column}" FROM "{table}" WHERE "{key.column}" = {value})'
    return value


def _field(model: type[models.Model], name: str) -> Any:
    return model._meta.pk if name == "pk" else model._meta.get_field(name)
