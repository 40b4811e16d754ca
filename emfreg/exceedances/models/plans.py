from datetime import date, datetime, time, timedelta

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.models import Frozen
from emfreg.exceedances.models.workers import Exceedance
from emfreg.rules.clock import LOCAL_ZONE, in_utc


class Plan(Frozen):
    """How an exceedance is made good (§ 4(3)). A later plan takes its place once agreed."""

    parent_field = "exceedance"
    site_path = "exceedance__sites_concerned__site"
    worker_path = "exceedance__worker"

    exceedance = models.ForeignKey(Exceedance, models.PROTECT, "plans", editable=False)
    #: The period begins with the exceeded cycle and consists of whole cycles.
    ends_on = models.DateField(_("period to average over ends on"))
    note = models.TextField(_("note"), blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("plan of shifts without exposure")

    def __str__(self) -> str:
        return gettext("Plan of shifts without exposure: %(who)s, %(when)s") % {
            "who": self.exceedance.worker,
            "when": self.days,
        }

    @property
    def days(self) -> str:
        return text.period(self.exceedance.first_day, self.ends_on)


class FreeShift(Frozen):
    """Rosters are not recorded, so a shift is free only if the whole day around it is.

    That day runs from midnight, or for a night shift from noon: the night before, which ends
    that morning, is then no part of it.
    """

    parent_field = "plan"
    site_path = "plan__exceedance__sites_concerned__site"
    worker_path = "plan__exceedance__worker"

    plan = models.ForeignKey(Plan, models.PROTECT, "free_shifts", editable=False)
    day = models.DateField(_("day"))
    is_night = models.BooleanField(_("night shift"), default=False)
    start = models.DateTimeField(editable=False)
    end = models.DateTimeField(editable=False)

    class Meta:
        ordering = ["start"]
        verbose_name = _("shift without exposure")

    def __str__(self) -> str:
        if self.is_night:
            return gettext("night shift beginning %(day)s") % {"day": text.day(self.day)}
        return text.day(self.day)

    @classmethod
    def on(cls, day: date, *, is_night: bool = False) -> "FreeShift":
        start = datetime.combine(day, time(12 if is_night else 0), LOCAL_ZONE)
        end = start + timedelta(days=1)
        return cls(day=day, is_night=is_night, start=in_utc(start), end=in_utc(end))

    def overlaps(self, start: datetime, end: datetime) -> bool:
        return self.start < end and start < self.end
