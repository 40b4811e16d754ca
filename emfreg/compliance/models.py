from datetime import date

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.models import Fact, Scoped
from emfreg.core.validators import not_in_future
from emfreg.documents.models import Document
from emfreg.sources.models import Site

REPORT_YEARS = [MinValueValidator(1993), MaxValueValidator(2199)]


class RiskWorkFiling(Fact):
    """The yearly report on risk work was handed in (act 355/2007 § 30(1)(l))."""

    site_path = "operator__sites"

    year = models.PositiveSmallIntegerField(_("as at 31 December of"), validators=REPORT_YEARS)
    filed_on = models.DateField(
        _("handed in on"), default=timezone.localdate, validators=[not_in_future]
    )
    note = models.CharField(_("note"), max_length=300, blank=True)

    class Meta:
        ordering = ["-year", "-pk"]
        verbose_name = _("handing in of the report on risk work")

    def __str__(self) -> str:
        return gettext("Report on risk work for %(year)d") % {"year": self.year}

    def get_absolute_url(self) -> str:
        return reverse("compliance:risk_work")

    def clean(self) -> None:
        if self.year and self.filed_on and self.filed_on < date(min(self.year, 9999), 12, 31):
            raise ValidationError({"filed_on": gettext("That year had not ended by then.")})


class ReportRequest(Scoped):
    """A compliance report that someone asked for. It is gathered in the background."""

    site_path = "operator__sites"

    first_day = models.DateField()
    last_day = models.DateField()
    site = models.ForeignKey(Site, models.PROTECT, "+", null=True)
    language = models.CharField(max_length=5)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+")
    asked_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    has_failed = models.BooleanField(default=False)
    document = models.OneToOneField(Document, models.PROTECT, related_name="+", null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        period = text.period(self.first_day, self.last_day)
        return f"{self.site}, {period}" if self.site else period

    def get_absolute_url(self) -> str:
        return reverse("compliance:report_progress", args=[self.pk])
