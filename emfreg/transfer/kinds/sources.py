from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.readers.tables import Row
from emfreg.sources import services
from emfreg.sources.models import Source
from emfreg.transfer.kinds.fields import field_of
from emfreg.transfer.kinds.register import Draft, RegisterImporter

_FREQUENCY = {"read": Row.frequency, "unit": "MHz", "hint": "27,12 MHz"}


class SourceImporter(RegisterImporter):
    model = Source
    defaults = {"kind": Source.Kind.OTHER.value}
    fields = [
        field_of(Source, "code", "Kód", "Označenie", "Inventárne číslo", required=True),
        field_of(Source, "name", "Názov", "Zdroj", "Source", required=True),
        field_of(Source, "frequency", "Kmitočet", name="frequency_hz", required=True, **_FREQUENCY),
        field_of(
            Source,
            "power",
            "Výkon",
            "Plný výkon",
            "Full power",
            name="power_w",
            label=_("power"),
            required=True,
            read=Row.power,
            unit="W",
            hint="4000 W; 4 kW",
        ),
        field_of(Source, "kind", "Druh"),
        field_of(Source, "site", "Prevádzka", "Pracovisko"),
        field_of(Source, "maker", "Výrobca", "Manufacturer"),
        field_of(Source, "type", "Typ", "Model", name="type_name"),
        field_of(Source, "serial_number", "Výrobné číslo", "Sériové číslo"),
        field_of(Source, "highest_frequency", name="highest_frequency_hz", **_FREQUENCY),
        field_of(Source, "antenna", "Anténa", name="antenna_motion"),
        field_of(Source, "angle", "Uhol", name="sector_angle"),
        field_of(Source, "hours_on_air", read=Row.hours),
        field_of(Source, "medical_use"),
        field_of(Source, "exemption"),
        field_of(Source, "in_use_since", "V prevádzke od"),
        field_of(Source, "notes", "Poznámka", "Note"),
    ]

    def save(self, draft: Draft, by: User | None) -> None:
        services.save_source(draft.record, by=by)
