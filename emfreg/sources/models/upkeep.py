from datetime import date, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext, pgettext_lazy

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.models import Fact, Record
from emfreg.core.validators import not_in_future
from emfreg.rules.deadlines import add_months
from emfreg.sources.models.sources import Source

DUE_SOON = timedelta(days=14)


class MaintenanceTask(Record):
    """Work that keeps a source faultless and comes round at an interval (§ 5(3)(e))."""

    class Unit(models.TextChoices):
        DAYS = "days", pgettext_lazy("interval counted in", "Days")
        MONTHS = "months", pgettext_lazy("interval counted in", "Months")

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(
        Source, models.PROTECT, "maintenance_tasks", verbose_name=_("source"), editable=False
    )
    name = models.CharField(
        _("task"), max_length=200, help_text=_("Such as checking the covers and the earthing.")
    )
    interval = models.PositiveSmallIntegerField(
        _("interval"), default=12, validators=[MinValueValidator(1), MaxValueValidator(999)]
    )
    unit = models.CharField(_("counted in"), max_length=10, choices=Unit, default=Unit.MONTHS)
    first_due_on = models.DateField(
        _("first due on"),
        default=timezone.localdate,
        help_text=_("After that, the interval runs from the day when it was last done."),
    )
    ended_on = models.DateField(_("no longer needed from"), null=True, blank=True)

    class Meta:
        ordering = ["name", "pk"]
        verbose_name = _("maintenance task")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("sources:task", args=[self.pk])

    @property
    def period(self) -> str:
        if self.unit == self.Unit.DAYS:
            return text.days(self.interval)
        months = ngettext("%(count)d month", "%(count)d months", self.interval)
        return months % {"count": self.interval}

    def next_after(self, day: date) -> date:
        if self.unit == self.Unit.DAYS:
            return day + timedelta(days=self.interval)
        return add_months(day, self.interval)

    def due_as_at(self, day: date) -> date | None:
        """Prefetch `done` and `source__states`."""
        last = max((each.done_on for each in self.done.all() if each.done_on <= day), default=None)
        return self.due_following(last, day)

    def due_following(self, last_done: date | None, day: date) -> date | None:
        """None once the task has ended or the source is gone."""
        if (self.ended_on and self.ended_on <= day) or self.source.is_decommissioned_on(day):
            return None
        return self.next_after(last_done) if last_done else self.first_due_on

    @property
    def due_on(self) -> date | None:
        return self.due_as_at(timezone.localdate())

    @property
    def status(self) -> Status:
        today, due_on = timezone.localdate(), self.due_on
        if due_on is None:
            return Status(_("No longer needed"), "idle")
        if due_on < today:
            return Status(_("Overdue"), "bad")
        if due_on <= today + DUE_SOON:
            return Status(_("Due soon"), "warn")
        return Status(_("Not due yet"), "good")


class Maintenance(Fact):
    parent_field = "task"
    site_path = "task__source__site"

    task = models.ForeignKey(MaintenanceTask, models.PROTECT, "done", editable=False)
    done_on = models.DateField(_("done on"), default=timezone.localdate, validators=[not_in_future])
    done_by = models.CharField(_("carried out by"), max_length=150)
    note = models.CharField(_("note"), max_length=300, blank=True)

    class Meta:
        ordering = ["done_on", "pk"]
        verbose_name = _("maintenance")

    def __str__(self) -> str:
        return f"{self.task}, {text.day(self.done_on)}"


class ShieldingCheck(Fact):
    """A check that repairs have not weakened the covers and other protection (§ 5(3)(e))."""

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(Source, models.PROTECT, "shielding_checks", editable=False)
    passed = models.BooleanField(
        _("result"),
        choices=[(True, _("Shielding is intact")), (False, _("Shielding is weakened"))],
    )
    checked_at = models.DateTimeField(_("when"), validators=[not_in_future])
    done_by = models.CharField(_("carried out by"), max_length=150)
    note = models.CharField(_("note"), max_length=300, blank=True)

    class Meta:
        ordering = ["checked_at", "pk"]
        verbose_name = _("shielding check")

    def __str__(self) -> str:
        return f"{self.get_passed_display()}, {text.day(self.checked_at)}"

    @property
    def status(self) -> Status:
        return Status(self.get_passed_display(), "good" if self.passed else "bad")
