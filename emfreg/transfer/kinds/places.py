from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.core.models import Record
from emfreg.exposure.models import AppliedLevels
from emfreg.readers.tables import Row
from emfreg.sources import services
from emfreg.sources.models import Place
from emfreg.transfer.kinds.fields import Field, field_of
from emfreg.transfer.kinds.names import look_up
from emfreg.transfer.kinds.register import Draft, RegisterImporter

SOURCE_CODES = _("Codes of sources, separated by semicolons.")


class PlaceImporter(RegisterImporter):
    model = Place
    fields = [
        field_of(Place, "code", "Kód", "Označenie", "Kód miesta", required=True),
        field_of(Place, "name", "Názov", "Miesto", "Názov miesta", "Place", required=True),
        field_of(Place, "site", "Prevádzka", "Pracovisko"),
        field_of(Place, "sources", "Zdroje", "Zdroj", "Source", hint=SOURCE_CODES),
        field_of(Place, "use", "Využitie"),
        field_of(Place, "hours_per_shift", read=Row.hours),
        field_of(Place, "public_hours_per_week", read=Row.hours),
        field_of(Place, "notes", "Poznámka", "Note"),
    ]

    def value_in(self, row: Row, field: Field) -> object:
        if field.key == "sources":
            return look_up(row, field.key, self.names.source_list)
        return super().value_in(row, field)

    def save(self, draft: Draft, by: User | None) -> None:
        services.save_place(draft.record, draft.links["sources"], by=by)

    @classmethod
    def is_in_use(cls, made: Record, ignoring: Sequence[type] = ()) -> bool:
        return super().is_in_use(made, [AppliedLevels, Place.sources.through])

    @classmethod
    def remove(cls, made: Any, by: User | None) -> None:
        AppliedLevels.objects.filter(place=made).delete()
        super().remove(made, by)
