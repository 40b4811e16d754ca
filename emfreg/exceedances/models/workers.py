from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core import text
from emfreg.core.access import Actor
from emfreg.core.models import Fact, Frozen, Scoped
from emfreg.core.validators import not_in_future, refuse_earlier
from emfreg.exposure.models import Stay
from emfreg.rules.cycles import Cycle
from emfreg.rules.decree.totals import Verdict
from emfreg.sources.models import Site
from emfreg.workers.models import Worker


class Assessment(Frozen):
    """How a cycle stood when its verdict changed. The present figures are its `CycleTotal`."""

    verdict = models.CharField(_("verdict"), max_length=12)
    share = models.FloatField(_("share of the limit"))
    #: The end of the stay that caused it or, failing that, of the cycle's last stay.
    occurred_at = models.DateTimeField(pgettext_lazy("exceedance", "occurred"))
    #: None when levels, cycles, an import or a cancellation changed the verdict.
    stay = models.ForeignKey(
        Stay, models.PROTECT, "+", verbose_name=_("stay"), null=True, blank=True, editable=False
    )

    class Meta:
        abstract = True

    @property
    def is_exceedance(self) -> bool:
        return Verdict(self.verdict).opens_exceedance


class Exceedance(Assessment):
    """A worker's cycle above the limits (§ 4(2), (3)), as first found."""

    parent_field = "worker"
    site_path = "sites_concerned__site"
    worker_path = "worker"

    worker = models.ForeignKey(Worker, models.PROTECT, "exceedances", verbose_name=_("worker"))
    first_day = models.DateField(_("first day of the cycle"))
    last_day = models.DateField(_("last day of the cycle"))
    shifts = models.PositiveSmallIntegerField(_("shifts in the cycle"))

    class Meta:
        ordering = ["-first_day", "-pk"]
        verbose_name = _("exceedance")
        constraints = [
            models.UniqueConstraint(
                fields=["worker", "first_day", "last_day", "shifts"], name="one_exceedance_of_cycle"
            )
        ]

    def __str__(self) -> str:
        return gettext("Exceedance: %(who)s, %(when)s") % {"who": self.worker, "when": self.days}

    def get_absolute_url(self) -> str:
        return reverse("exceedances:detail", args=[self.pk])

    @property
    def cycle(self) -> Cycle:
        return Cycle(self.first_day, self.last_day, self.shifts)

    @property
    def days(self) -> str:
        return text.period(self.first_day, self.last_day)

    @property
    def assessments(self) -> list[Assessment]:
        """Oldest first; the last one holds."""
        return [self, *self.reconsiderations.all()]


class Reconsideration(Assessment):
    """A new verdict: it withdraws the exceedance, opens it again, or changes its gravity."""

    parent_field = "exceedance"
    site_path = "exceedance__sites_concerned__site"
    worker_path = "exceedance__worker"

    exceedance = models.ForeignKey(Exceedance, models.PROTECT, "reconsiderations", editable=False)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("new verdict")

    def __str__(self) -> str:
        return gettext("New verdict at %(share)s of the limit") % {"share": text.share(self.share)}


class SiteConcerned(Scoped):
    """A site at which the worker stayed in the cycle, with its bodies at the time."""

    site_path = "site"
    worker_path = "exceedance__worker"

    exceedance = models.ForeignKey(Exceedance, models.PROTECT, "sites_concerned")
    site = models.ForeignKey(Site, models.PROTECT, "+")
    institute = models.ForeignKey(Organisation, models.PROTECT, "+")
    authority = models.ForeignKey(Organisation, models.PROTECT, "+")
    #: False once corrections left no stay there. The site's reviewers still see the exceedance.
    applies = models.BooleanField(default=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["exceedance", "site"], name="one_site_concerned")
        ]

    def __str__(self) -> str:
        return str(self.site)


class Closure(Scoped):
    """Says that an exceedance is reported and made good. It is derived, and kept for speed."""

    site_path = "exceedance__sites_concerned__site"
    worker_path = "exceedance__worker"

    exceedance = models.OneToOneField(Exceedance, models.PROTECT, related_name="closure")
    #: Nothing in its course is dated later.
    last_day = models.DateField()
    marked_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return text.day(self.last_day)


class Report(Fact):
    """The report of § 4(3), sent from here or made on paper."""

    parent_field = "exceedance"
    site_path = "exceedance__sites_concerned__site"
    worker_path = "exceedance__worker"

    exceedance = models.ForeignKey(Exceedance, models.PROTECT, "reports", editable=False)
    bodies = models.ManyToManyField(Organisation, related_name="+", verbose_name=_("recipients"))
    cause = models.TextField(_("cause"))
    measures = models.TextField(_("measures against a repeat"))
    share = models.FloatField(_("share of the limit"), editable=False)
    on_paper_on = models.DateField(
        _("delivered on paper on"), null=True, blank=True, validators=[not_in_future]
    )

    class Meta:
        ordering = ["pk"]
        verbose_name = _("report of an exceedance")

    def __str__(self) -> str:
        return gettext("Report on paper") if self.on_paper_on else gettext("Report from emfreg")

    def clean(self) -> None:
        refuse_earlier("on_paper_on", self.on_paper_on, self.exceedance.first_day)

    def is_cancellable_by(self, actor: Actor) -> bool:
        """What was sent cannot be unsent."""
        return super().is_cancellable_by(actor) and self.on_paper_on is not None
