from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import RecordForm
from emfreg.sources import queries
from emfreg.sources.forms.history import HistoryForm
from emfreg.sources.models import Site, Source, SourceChange, SourceState

State = SourceState.State


class SourceForm(HistoryForm[Source]):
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
        source = self.instance
        if source.pk and (source.places.exists() or source.markers.exists()):
            self.fields["site"].disabled = True
            self.fields["site"].help_text = gettext("It has places or markers at this site.")

    def history_warning(self) -> str:
        changed = [name for name in self.changed_data if name in Source.FIELDS_BEHIND_DOSES]
        has_past = "in_use_since" in changed or queries.state_history(self.instance)
        if not (changed and has_past and self.instance.places.exists()):
            return ""
        return gettext(
            "You changed: %(fields)s. This holds for the whole past, so doses already counted may "
            "change. Go on only to correct a mistake. If the source itself changed, record that "
            "on its page too, as it needs a new test. A reading counts at the stricter of the old "
            "and new frequency and antenna until you enter it again in a correction of its "
            "protocol."
        ) % {"fields": "; ".join(str(self[name].label) for name in changed)}


class StateForm(RecordForm[SourceState]):
    shown_when = {"power_w": ("state", [State.REDUCED])}

    class Meta(RecordForm.Meta):
        model = SourceState
        fields = ["state", "power_w", "since", "note"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("state", without=[State.FAULTY, State.DECOMMISSIONED])
        self.start_now("since")


class DecommissionForm(RecordForm[SourceState]):
    class Meta(RecordForm.Meta):
        model = SourceState
        fields = ["since", "note"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.state = State.DECOMMISSIONED
        self.start_now("since")


class ChangeForm(RecordForm[SourceChange]):
    class Meta(RecordForm.Meta):
        model = SourceChange
        fields = ["kind", "happened_at", "description"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("kind")
        self.start_now("happened_at")
