from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import RecordForm
from emfreg.sources.models import Site, Source


class SourceForm(RecordForm[Source]):
    sections = [
        (_("Maker's plate"), ["maker", "type_name", "serial_number"]),
        (
            _("Field"),
            ["frequency_hz", "highest_frequency_hz", "power_w", "antenna_motion", "sector_angle"],
        ),
        (_("Operation"), ["in_use_since", "hours_on_air", "medical_use", "exemption", "notes"]),
    ]
    shown_when = {
        "sector_angle": ("antenna_motion", [Source.AntennaMotion.ELECTRONIC]),
        "exemption": ("kind", [Source.Kind.TRANSMITTER, Source.Kind.OTHER]),
    }

    class Meta(RecordForm.Meta):
        model = Source
        fields = [
            *("site", "code", "name", "kind", "maker", "type_name", "serial_number"),
            *("frequency_hz", "highest_frequency_hz", "power_w", "antenna_motion", "sector_angle"),
            *("in_use_since", "hours_on_air", "medical_use", "exemption", "notes"),
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("site", Site.objects.all())
