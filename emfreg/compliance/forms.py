from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import commissioning
from emfreg.compliance.models import REPORT_YEARS, RiskWorkFiling
from emfreg.core import inputs
from emfreg.core.forms import Form, RecordForm
from emfreg.core.validators import not_in_future
from emfreg.exposure.forms import PeriodForm
from emfreg.rules.clock import local_date
from emfreg.rules.deadlines import add_years
from emfreg.sources.models import Site, Source

LONGEST_REPORT_YEARS = 3


class CommissionForm(Form):
    since = inputs.DateTimeField(
        label=_("In operation since"),
        validators=[not_in_future],
        help_text=_("If the source is already running, give the day when it really started."),
    )
    note = forms.CharField(label=_("Note"), max_length=300, required=False)
    despite_missing = forms.BooleanField(
        label=_("Start although these are missing. Each will be a finding."), required=False
    )

    def __init__(self, *args: Any, source: Source, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.start_now("since")
        self.missing = commissioning.missing(source, timezone.now())
        if not self.missing:
            del self.fields["despite_missing"]

    def clean(self) -> None:
        since = self.cleaned_data.get("since")
        starts_today = since is not None and local_date(since) >= timezone.localdate()
        if starts_today and self.missing and not self.cleaned_data["despite_missing"]:
            self.add_error(
                "despite_missing",
                gettext("Supply what is missing first, or confirm that the source starts anyway."),
            )


class ReportForm(PeriodForm):
    site = forms.ModelChoiceField(
        Site.objects.all(),
        label=_("Site"),
        required=False,
        empty_label=_("All sites"),
        help_text=_("A body that supervises only some sites can open only the reports on those."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if Site.objects.count() < 2:
            del self.fields["site"]

    def clean(self) -> dict[str, Any]:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and last and last >= add_years(first, LONGEST_REPORT_YEARS):
            raise ValidationError({"last_day": gettext("A report covers at most three years.")})
        return super().clean()


class RiskReportForm(Form):
    year = forms.IntegerField(label=_("As at 31 December of"), validators=REPORT_YEARS)

    def clean_year(self) -> int:
        year: int = self.cleaned_data["year"]
        if year > timezone.localdate().year:
            raise ValidationError(gettext("Check the year."))
        return year


class FilingForm(RecordForm[RiskWorkFiling]):
    class Meta(RecordForm.Meta):
        model = RiskWorkFiling
        fields = ["year", "filed_on", "note"]
