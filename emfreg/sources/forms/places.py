from typing import Any

from django.db.models import Q
from django.utils.translation import gettext

from emfreg.accounts import queries as accounts
from emfreg.core.forms import RecordForm
from emfreg.sources import queries
from emfreg.sources.forms.history import HistoryForm
from emfreg.sources.models import Place, Site, Source


class SiteForm(RecordForm[Site]):
    class Meta(RecordForm.Meta):
        model = Site
        fields = ["name", "address", "institute", "authority"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        bodies = accounts.bodies_for(self.operator)
        self.choices_for("institute", bodies.filter(is_institute=True))
        self.choices_for("authority", bodies.filter(is_authority=True))


class PlaceForm(HistoryForm[Place]):
    shown_when = {
        "hours_per_shift": ("use", [Place.Use.WORKERS]),
        "public_hours_per_week": ("use", [Place.Use.PUBLIC]),
    }

    class Meta(RecordForm.Meta):
        model = Place
        fields = [
            *("site", "code", "name", "sources"),
            *("use", "hours_per_shift", "public_hours_per_week", "notes"),
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("site", Site.objects.all())
        self.as_radios("use")
        self.fields["sources"].help_text = gettext(
            "Tick every source whose field reaches this place. Their levels add up."
        )
        self.linked = set(self.instance.sources.all()) if self.instance.pk else set()
        if self.instance.pk:
            self.fields["site"].disabled = True
            offered = Q(site=self.instance.site_id) | Q(pk__in=[each.pk for each in self.linked])
            self.choices_for("sources", Source.objects.filter(offered))
        elif not self.initial.get("sources") and len(only := Source.objects.all()[:2]) == 1:
            self.initial["sources"] = [only[0].pk]

    def clean(self) -> None:
        site, chosen = self.cleaned_data.get("site"), set(self.cleaned_data.get("sources", []))
        for source in chosen - self.linked:
            if site and source.site_id != site.pk:
                message = gettext("%(source)s is at another site.") % {"source": source}
                self.add_error("sources", message)
        use = self.cleaned_data.get("use")
        if use == Place.Use.PATIENTS and not all(source.medical_use for source in chosen):
            self.add_error(
                "use", gettext("Only sources used to treat patients are exempt (§ 4(6)).")
            )
        super().clean()

    def history_warning(self) -> str:
        changed = self.linked ^ set(self.cleaned_data.get("sources", self.linked))
        if not any(queries.state_history(source) for source in changed):
            return ""
        return gettext(
            "The sources of a place hold for the whole past, so doses already counted here may "
            "change. Go on only to correct a mistake. If a source was switched off or taken away, "
            "leave it ticked and record that on its page."
        )
