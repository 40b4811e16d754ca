"""Sources, places and workers: records with a code, which an import adds but never changes."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core import display
from emfreg.core.export import Cell
from emfreg.core.export.cells import CHUNK_ROWS, chunks
from emfreg.core.models import Record
from emfreg.core.validators import is_frequency
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Entry
from emfreg.readers.errors import verbatim
from emfreg.readers.tables import Row
from emfreg.rules.errors import InputError, gettext_noop
from emfreg.sources.models import Site
from emfreg.transfer.kinds.base import PREVIEW_ROWS, Progress, TableImporter
from emfreg.transfer.kinds.fields import Field
from emfreg.transfer.kinds.names import look_up
from emfreg.transfer.models import Import, ImportedRecord

RECORDS_PER_TRANSACTION = 10


class Draft(NamedTuple):
    record: Any
    #: The values of its many-to-many fields.
    links: dict[str, Any]
    #: Its row, or 0 if it is stored already.
    line: int = 0

    def value(self, name: str) -> Any:
        if name in self.links:
            return self.links[name]
        value = getattr(self.record, name)
        return list(value.all()) if hasattr(value, "all") else value


class RegisterImporter(TableImporter):
    """The first of `fields` tells records apart."""

    model: ClassVar[type[Record]]
    stores_in_parts = True
    #: For what a new record needs and a file may leave out.
    defaults: ClassVar[dict[str, object]] = {}

    def save(self, draft: Draft, by: User | None) -> None:
        raise NotImplementedError

    def value_in(self, row: Row, field: Field) -> object:
        if field.key == "site":
            return look_up(row, field.key, self.names.sites.find)
        return field.read(row, field.key)

    def stored_twin(self, row: Row) -> Record | None:
        return self._stored.get(row.text(self.fields[0].key).casefold())

    def sort_rows(self, progress: Progress) -> None:
        self._drafts: dict[str, Draft] = {}
        for is_new in self.read(self._take, progress):
            self.new += is_new
            self.unchanged += not is_new
        shown = [each for each in self.fields if each.key in (*self.table.mapping, "site")]
        self.preview = [[each.title for each in shown]] + [
            [self._shown(draft.value(each.attribute), each) for each in shown]
            for draft in list(self._drafts.values())[:PREVIEW_ROWS]
        ]

    def store(self, record: Import, progress: Progress, by: User | None) -> None:
        for count, drafts in enumerate(chunks(self._drafts.values(), RECORDS_PER_TRANSACTION)):
            progress(count * RECORDS_PER_TRANSACTION, self.new)
            with transaction.atomic():
                for draft in drafts:
                    self.save(draft, by)
                    record.made.create(operator_id=record.operator_id, made_id=draft.record.pk)

    @classmethod
    def count_stored(cls, record: Import) -> int:
        return record.made.count()

    @classmethod
    def undo(cls, record: Import, reason: str, progress: Progress, by: User | None) -> list[str]:
        kept, links = [], list(record.made.all())
        for count, link in enumerate(links):
            progress(count, len(links))
            if left := cls._remove(link, by):
                kept.append(str(left))
        return kept

    @classmethod
    def remove(cls, made: Any, by: User | None) -> None:
        ledger.delete(made, by=by)

    @classmethod
    def is_in_use(cls, made: Record, ignoring: Sequence[type] = ()) -> bool:
        """Whether anyone has changed the record, or built on it, since it was imported."""
        if Entry.objects.filter(Q(record_key=made.key) | Q(parent_key=made.key)).count() > 1:
            return True
        relations: list[Any] = [
            field
            for field in made._meta.get_fields(include_hidden=True)
            if field.auto_created and (field.one_to_many or field.one_to_one)
        ]
        return any(
            each.related_model._base_manager.filter(**{each.field.name: made}).exists()
            for each in relations
            if each.related_model not in ignoring
        )

    @classmethod
    def all_records(cls) -> QuerySet[Any]:
        return cls.model.objects.all()

    @classmethod
    def cells(cls, records: QuerySet[Any]) -> Iterator[list[Cell]]:
        related = [each.attribute for each in cls.fields if cls._field(each).is_relation]
        records = records.prefetch_related(None).prefetch_related("operator", *related)
        for record in records.iterator(CHUNK_ROWS):
            draft = Draft(record, {})
            values = (cls._cell(draft.value(each.attribute), each) for each in cls.fields)
            yield [*values, str(record.operator)]

    def _take(self, row: Row) -> bool:
        """Whether the row is new. An empty cell says nothing about a record that exists."""
        values = {
            each.attribute: self.value_in(row, each)
            for each in self.fields
            if each.required or row.has(each.key)
        }
        code = row.text(self.fields[0].key).casefold()
        twin = self.stored_twin(row)
        if earlier := Draft(twin, {}) if twin else self._drafts.get(code):
            self._refuse_difference(row, values, earlier)
            return False
        self._drafts[code] = self._draft(row, values)
        return True

    def _draft(self, row: Row, values: dict[str, Any]) -> Draft:
        links = {each.name: values.pop(each.name, []) for each in self.model._meta.many_to_many}
        if hasattr(self.model, "site") and "site" not in values:
            values["site"] = self._default_site()
        record = self.model(operator_id=self.upload.operator_id, **self.defaults | values)
        try:
            record.full_clean(
                ["operator", "site"], validate_unique=False, validate_constraints=False
            )
        except ValidationError as error:
            name, messages = next(iter(error.message_dict.items()))
            key = next((each.key for each in self.fields if each.attribute == name), "")
            raise row.error(key, verbatim(messages[0])) from None
        return Draft(record, links, row.line)

    def _refuse_difference(self, row: Row, values: dict[str, Any], earlier: Draft) -> None:
        for each in self.fields[1:]:
            known = earlier.value(each.attribute)
            if each.attribute in values and not _same(values[each.attribute], known):
                cause = (
                    gettext("Row %(line)d gives %(record)s a different value: “%(value)s”.")
                    if earlier.line
                    else gettext(
                        "%(record)s is already recorded with “%(value)s”. An import changes "
                        "nothing that exists, so correct the row or edit the record."
                    )
                )
                about = {"line": earlier.line, "record": earlier.record}
                raise row.error(
                    each.key, verbatim(cause % {**about, "value": self._shown(known, each)})
                )

    def _default_site(self) -> Site:
        if site := self.upload.site or self._only_site:
            return site
        raise InputError(gettext_noop("The site is missing. Choose one, or add a column for it."))

    @cached_property
    def _only_site(self) -> Site | None:
        sites = list(Site.objects.all()[:2])
        return sites[0] if len(sites) == 1 else None

    @cached_property
    def _stored(self) -> dict[str, Record]:
        name = self.fields[0].attribute
        return {getattr(record, name).casefold(): record for record in self.all_records()}

    @classmethod
    @transaction.atomic
    def _remove(cls, link: ImportedRecord, by: User | None) -> Record | None:
        ledger.lock(link.operator_id)
        made = cls.model.objects.filter(pk=link.made_id).first()
        if made and cls.is_in_use(made):
            return made
        if made:
            cls.remove(made, by)
        link.delete()
        return None

    @classmethod
    def _field(cls, field: Field) -> Any:
        return cls.model._meta.get_field(field.attribute)

    @classmethod
    def _shown(cls, value: Any, field: Field) -> str:
        if isinstance(value, list):
            value = "; ".join(each.code for each in value)
        return display.plain(value, cls._field(field))

    @classmethod
    def _cell(cls, value: Any, field: Field) -> Cell:
        stored = cls._field(field)
        if value in (None, "", []):
            return None
        if is_frequency(stored):
            return float(value) / 1e6
        is_named = stored.is_relation or (stored.choices and isinstance(value, str))
        return cls._shown(value, field) if is_named else value


def _same(given: Any, known: Any) -> bool:
    if isinstance(given, float) and known is not None:
        return math.isclose(given, known, rel_tol=1e-13)
    if isinstance(given, str):
        return given.split() == str(known).split()
    return set(given) == set(known) if isinstance(given, list) else bool(given == known)
