from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Fact
from emfreg.core.validators import not_in_future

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
