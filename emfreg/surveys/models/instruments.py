from datetime import date

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.models import Fact, Record
from emfreg.core.validators import not_in_future, refuse_earlier
from emfreg.rules import deadlines


class Instrument(Record):
    site_path = "operator__sites"

    name = models.CharField(
        _("instrument"), max_length=200, help_text=_("Maker and type, with the probe.")
    )
    serial_number = models.CharField(_("serial number"), max_length=100)
    measuring_range = models.CharField(
        _("measuring range"),
        max_length=200,
        blank=True,
        help_text=_("Such as 100 kHz to 3 GHz, 0.2 to 320 V/m."),
    )

    class Meta:
        ordering = ["name", "serial_number"]
        verbose_name = _("instrument")

    def __str__(self) -> str:
        return f"{self.name} ({self.serial_number})"

    def get_absolute_url(self) -> str:
        return reverse("surveys:instrument", args=[self.pk])

    def calibration_on(self, day: date) -> "Calibration | None":
        """The latest one by that day, even if it has expired. Prefetch `calibrations`."""
        earlier = [each for each in self.calibrations.all() if each.calibrated_on <= day]
        return earlier[-1] if earlier else None

    def status_on(self, day: date) -> Status:
        calibration = self.calibration_on(day)
        if calibration is None:
            return Status(gettext("No calibration"), "bad")
        last = {"day": text.day(calibration.last_valid_day)}
        if calibration.last_valid_day < day:
            return Status(gettext("Calibration expired on %(day)s") % last, "bad")
        return Status(gettext("Calibrated until %(day)s") % last, "good")

    @property
    def status(self) -> Status:
        return self.status_on(timezone.localdate())


class Calibration(Fact):
    parent_field = "instrument"
    site_path = "operator__sites"

    instrument = models.ForeignKey(Instrument, models.PROTECT, "calibrations", editable=False)
    calibrated_on = models.DateField(_("calibrated on"), validators=[not_in_future])
    valid_until = models.DateField(
        _("valid until"), null=True, blank=True, help_text=_("Leave empty for three years.")
    )
    certificate = models.CharField(_("certificate and laboratory"), max_length=200, blank=True)

    class Meta:
        ordering = ["calibrated_on", "pk"]
        verbose_name = _("calibration")

    def __str__(self) -> str:
        return gettext("Calibration of %(day)s") % {"day": text.day(self.calibrated_on)}

    def clean(self) -> None:
        refuse_earlier("valid_until", self.valid_until, self.calibrated_on)

    @property
    def last_valid_day(self) -> date:
        return deadlines.calibration_valid_until(self.calibrated_on, self.valid_until)
