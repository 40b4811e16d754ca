from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from heapq import nsmallest
from typing import Any

from django.db.models import QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.core import display, text
from emfreg.core.export import Cell
from emfreg.core.export.cells import CHUNK_ROWS, chunks
from emfreg.exposure import services as exposure
from emfreg.exposure.engine.visits import NONE_OFF
from emfreg.exposure.models import Stay
from emfreg.readers.tables import Column, Row, Vocabulary
from emfreg.readers.tables.words import YES_NO
from emfreg.rules.clock import elapsed_hours
from emfreg.sources.models import Place
from emfreg.transfer.kinds import batches, own_levels
from emfreg.transfer.kinds.base import PREVIEW_ROWS, Progress, Rejection, TableImporter
from emfreg.transfer.kinds.fields import Field, field_of, vocabulary
from emfreg.transfer.kinds.names import look_up
from emfreg.transfer.kinds.places import SOURCE_CODES
from emfreg.transfer.kinds.workers import PERSONAL_NUMBER
from emfreg.transfer.models import Import
from emfreg.workers.models import Worker

_MOMENT = {"required": True, "hint": "20. 12. 2026 6:00"}
_PREVIEWED = ("worker", "place", "start", "end", "exceptional_reason")
_SELECTED = (
    *("pk", "worker__personal_number", "place__code", "start", "end", "exceptional_reason"),
    *("note", "own_levels", "worker__last_name", "worker__first_name", "operator__name"),
)


class StayImporter(TableImporter):
    fields = [
        PERSONAL_NUMBER,
        field_of(
            Stay,
            "place",
            *("Miesto", "Kód miesta", "Pracovisko"),
            required=True,
            hint=_("The code or the name of the place, unless you choose one for the whole table."),
        ),
        field_of(Stay, "start", "Od", "Začiatok", "Príchod", "Čas od", "Vstup", **_MOMENT),
        field_of(Stay, "end", "Do", "Koniec", "Odchod", "Čas do", "Výstup", **_MOMENT),
        Field(
            "date",
            _("date"),
            ["Dátum", "Deň", "Day"],
            hint=_("Only if the start and the end are times without a date."),
        ),
        field_of(Stay, "exceptional", "Výnimočný", "Výnimočný pobyt", name="exceptional_reason"),
        field_of(Stay, "note", "Poznámka", "Notes"),
        field_of(Stay, "switched_off", "Vypnuté zdroje", hint=SOURCE_CODES),
        field_of(Stay, "own_levels", hint=own_levels.EXAMPLE),
    ]
    not_exported = ["date"]
    extras = [
        field_of(Worker, "last_name"),
        field_of(Worker, "first_name"),
        Field("hours", _("hours")),
    ]

    @property
    def columns(self) -> list[Column]:
        """A log kept at one machine has no column for the place."""
        return [
            replace(each, required=False) if each.key == "place" and self.upload.place else each
            for each in super().columns
        ]

    def sort_rows(self, progress: Progress) -> None:
        outcome = exposure.sort_rows(self.upload.operator_id, self.read(self._parse, progress))
        self._rows = outcome.new
        self.new, self.unchanged = len(outcome.new), len(outcome.unchanged)
        self.rejected += (
            Rejection(each.number, self.column_of(each.field), each.message)
            for each in outcome.rejected
        )
        self.preview = preview(outcome.new)

    def store(self, record: Import, progress: Progress, by: User | None) -> None:
        batches.store(record, self._rows, Stay.Origin.IMPORT, progress, by)

    @classmethod
    def count_stored(cls, record: Import) -> int:
        return sum(batch.size for batch in batches.of(record))

    @classmethod
    def undo(cls, record: Import, reason: str, progress: Progress, by: User | None) -> list[str]:
        batches.cancel(record, reason, progress, by)
        return []

    @classmethod
    def all_records(cls) -> QuerySet[Any]:
        return Stay.objects.order_by("start", "pk")

    @classmethod
    def cells(cls, records: QuerySet[Any]) -> Iterator[list[Cell]]:
        reasons = {value: str(label) for value, label in Stay.Exceptional.choices}
        rows = records.prefetch_related(None).values_list(*_SELECTED).iterator(CHUNK_ROWS)
        for chunk in chunks(rows):
            off = _switched_off([row[0] for row in chunk])
            for pk, number, place, start, end, reason, note, levels, last, first, owner in chunk:
                yield [
                    *(number, place, start, end, reasons.get(reason), note),
                    "; ".join(off.get(pk, ())),
                    own_levels.write(levels),
                    *(last, first, round(elapsed_hours(start, end), 4), owner),
                ]

    def _parse(self, row: Row) -> exposure.Row:
        names = self.names
        stay = exposure.Row(
            row.line,
            look_up(row, "personal_number", names.worker).pk,
            self._place(row).pk,
            *row.span(),
        )
        if not any(map(row.has, self._details)):
            return stay
        sources = look_up(row, "switched_off", names.source_list)
        return stay._replace(
            exceptional_reason=self._reason(row) if row.has("exceptional") else "",
            note=row.text("note"),
            own_levels=look_up(row, "own_levels", own_levels.read),
            switched_off=frozenset(source.pk for source in sources) or NONE_OFF,
        )

    def _place(self, row: Row) -> Place:
        if self.upload.place and not row.has("place"):
            return self.upload.place
        return look_up(row, "place", self.names.places.find)

    def _reason(self, row: Row) -> str:
        if row.text("exceptional") in YES_NO:
            return Stay.Exceptional.OTHER.value if row.yes_no("exceptional") else ""
        return row.choice("exceptional", self._reasons)

    @cached_property
    def _reasons(self) -> Vocabulary[str]:
        return vocabulary(Stay.Exceptional.choices)

    @cached_property
    def _details(self) -> list[str]:
        keys = ("exceptional", "note", "switched_off", "own_levels")
        return [key for key in keys if key in self.table.mapping]


def preview(rows: list[exposure.Row]) -> list[list[str]]:
    first = nsmallest(PREVIEW_ROWS, rows, key=lambda row: row.number)
    workers = Worker.objects.in_bulk([row.worker_id for row in first])
    places = Place.objects.in_bulk([row.place_id for row in first])
    shown: list[Any] = [Stay._meta.get_field(name) for name in _PREVIEWED]
    return [[str(capfirst(field.verbose_name)) for field in shown]] + [
        [
            *(str(workers[row.worker_id]), str(places[row.place_id])),
            *(text.moment(row.start), text.moment(row.end)),
            display.plain(row.exceptional_reason, shown[-1]),
        ]
        for row in first
    ]


def _switched_off(stay_ids: list[int]) -> dict[int, list[str]]:
    links = Stay.switched_off.through.objects.filter(stay__in=stay_ids).order_by("source__code")
    codes = defaultdict(list)
    for pk, code in links.values_list("stay", "source__code"):
        codes[pk].append(code)
    return codes
