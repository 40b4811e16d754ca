from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.inputs import as_validation_error
from emfreg.core.models import Fact, Frozen
from emfreg.rules.cycles import LONGEST_CYCLE_DAYS, WORKING_WEEK, CyclePattern
from emfreg.workers.models.people import Worker


class WorkCycle(Frozen):
    """Past doses were averaged over it, so it never changes: workers move to a new one."""

    site_path = "operator__sites"

    name = models.CharField(_("name"), max_length=100)
    days = models.PositiveSmallIntegerField(
        _("length in days"),
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_CYCLE_DAYS)],
    )
    shifts = models.PositiveSmallIntegerField(
        _("shifts in a cycle"),
        validators=[MinValueValidator(1)],
        help_text=_("All shifts worked, with or without exposure."),
    )
    anchor = models.DateField(
        _("first day of a cycle"), help_text=_("Of any one cycle: the others follow from it.")
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("work cycle")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("workers:cycles")

    def clean(self) -> None:
        self.refuse_taken("name")
        if self.days and self.shifts:
            with as_validation_error():
                CyclePattern(self.anchor, self.days, self.shifts)

    @property
    def pattern(self) -> CyclePattern:
        return CyclePattern(self.anchor, self.days, self.shifts)


class CycleAssignment(Fact):
    parent_field = "worker"
    site_path = "worker__stays__place__site"
    worker_path = "worker"

    worker = models.ForeignKey(Worker, models.PROTECT, "cycle_assignments", editable=False)
    #: None stands for the default week.
    cycle = models.ForeignKey(
        WorkCycle, models.PROTECT, "+", verbose_name=_("work cycle"), null=True, blank=True
    )
    since = models.DateField(_("since"), help_text=_("A day on which the present cycle begins."))

    class Meta:
        ordering = ["since", "pk"]
        verbose_name = _("change of work cycle")

    def __str__(self) -> str:
        return f"{self.cycle_name}, {text.day(self.since)}"

    @property
    def cycle_name(self) -> str:
        return self.cycle.name if self.cycle else gettext("Monday to Sunday, 5 shifts")

    @property
    def pattern(self) -> CyclePattern:
        return self.cycle.pattern if self.cycle else WORKING_WEEK
