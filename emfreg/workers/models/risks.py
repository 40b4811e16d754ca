from datetime import date

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.models import Fact
from emfreg.core.validators import not_in_future
from emfreg.rules import deadlines


class RiskAssessment(Fact):
    """An assessment of the operator's health risks at work (act 355/2007 § 30)."""

    site_path = "operator__sites"

    assessed_on = models.DateField(_("date"), validators=[not_in_future])
    work_category = models.PositiveSmallIntegerField(
        _("highest work category"), choices=[(number, str(number)) for number in (1, 2, 3, 4)]
    )
    assessor = models.CharField(_("assessed by"), max_length=200)

    class Meta:
        ordering = ["assessed_on", "pk"]
        verbose_name = _("risk assessment")

    def __str__(self) -> str:
        return gettext("Risk assessment, %(day)s") % {"day": text.day(self.assessed_on)}

    def get_absolute_url(self) -> str:
        return reverse("workers:risk", args=[self.pk])

    @property
    def next_due(self) -> date | None:
        return deadlines.next_risk_assessment(self.assessed_on, self.work_category)
