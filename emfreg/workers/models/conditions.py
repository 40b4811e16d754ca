"""What a worker needs in order to enter a controlled place (§ 6)."""

from datetime import date

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.approvals.models import OperatingRules
from emfreg.core import text
from emfreg.core.models import Fact
from emfreg.core.validators import not_in_future, refuse_earlier
from emfreg.workers.models.people import Worker


class Qualification(Fact):
    parent_field = "worker"
    site_path = "worker__stays__place__site"
    worker_path = "worker"

    worker = models.ForeignKey(Worker, models.PROTECT, "%(class)s_set", editable=False)
    since = models.DateField(_("date"), default=timezone.localdate, validators=[not_in_future])
    valid_until = models.DateField(
        _("valid until"), null=True, blank=True, help_text=_("Leave empty if no end is set.")
    )

    class Meta:
        abstract = True
        ordering = ["since", "pk"]
        indexes = [models.Index(fields=["worker", "since", "id"], name="latest_%(class)s")]

    def __str__(self) -> str:
        return f"{str(self._meta.verbose_name).capitalize()}, {text.day(self.since)}"

    def clean(self) -> None:
        refuse_earlier("valid_until", self.valid_until, self.since)

    @property
    def detail(self) -> str:
        raise NotImplementedError

    def holds_on(self, day: date) -> bool:
        return self.since <= day <= (self.valid_until or date.max)


class Fitness(Qualification):
    """The outcome of a medical check, never a diagnosis. A later one overrides an earlier."""

    class Outcome(models.TextChoices):
        FIT = "fit", _("Fit")
        RESTRICTED = "restricted", _("Fit with a temporary restriction")
        UNFIT = "unfit", _("Long-term unfit")

    outcome = models.CharField(
        _("outcome of the check"), max_length=20, choices=Outcome, default=Outcome.FIT
    )
    restriction_allows_entry = models.BooleanField(
        _("the restriction allows work in the field"), default=False
    )

    class Meta(Qualification.Meta):
        verbose_name = _("fitness")

    @property
    def detail(self) -> str:
        return self.get_outcome_display()

    @property
    def allows_entry(self) -> bool:
        if self.outcome == self.Outcome.RESTRICTED:
            return self.restriction_allows_entry
        return self.outcome == self.Outcome.FIT

    def holds_on(self, day: date) -> bool:
        return self.allows_entry and super().holds_on(day)


class Instruction(Qualification):
    instructor = models.CharField(_("instructed by"), max_length=150, blank=True)

    class Meta(Qualification.Meta):
        verbose_name = _("instruction")

    @property
    def detail(self) -> str:
        return self.instructor


class Acquaintance(Qualification):
    rules = models.ForeignKey(
        OperatingRules, models.PROTECT, "+", verbose_name=_("operating rules")
    )

    class Meta(Qualification.Meta):
        verbose_name = _("acquaintance with the operating rules")

    @property
    def detail(self) -> str:
        return str(self.rules)
