from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.access import Actor
from emfreg.core.models import Fact
from emfreg.core.validators import not_in_future, refuse_earlier
from emfreg.rules.clock import local_date
from emfreg.sources.models import Source, SourceChange, SourceState


def _state_set() -> "models.ForeignKey[SourceState | None]":
    """The state that an entry put the source in, which is cancelled with it."""
    return models.ForeignKey(
        SourceState,
        models.PROTECT,
        "+",
        verbose_name=_("state of the source"),
        null=True,
        blank=True,
        editable=False,
    )


class Fault(Fact):
    """A fault as first reported. All that follows is a `Step`; a withdrawal cancels the fault."""

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(Source, models.PROTECT, "faults", verbose_name=_("source"))
    found_at = models.DateTimeField(pgettext_lazy("fault", "found at"), validators=[not_in_future])
    description = models.TextField(_("what happened"))
    raises_exposure = models.BooleanField(
        _("does it raise exposure?"),
        choices=[(True, _("Yes, or it may")), (False, _("No"))],
        help_text=_("If so, the state authority is told at once (§ 5(3)(c))."),
    )
    state = _state_set()

    class Meta:
        ordering = ["-found_at", "-pk"]
        verbose_name = _("fault")

    def __str__(self) -> str:
        return gettext("Fault of %(source)s, %(day)s") % {
            "source": self.source.code,
            "day": text.day(self.found_at),
        }

    def get_absolute_url(self) -> str:
        return reverse("faults:detail", args=[self.pk])

    def is_cancellable_by(self, actor: Actor) -> bool:
        return False  # It is withdrawn on a page of its own.

    @property
    def grace(self) -> timedelta:
        return timedelta(hours=self.operator.fault_report_hours)

    @property
    def steps(self) -> "list[Step]":
        steps = [
            *self.upgrade_set.all(),
            *self.outsidereport_set.all(),
            *self.interimmeasure_set.all(),
            *self.removaldate_set.all(),
            *self.removal_set.all(),
        ]
        return sorted(steps, key=lambda step: step.happened_at)


class Step(Fact):
    parent_field = "fault"
    site_path = "fault__source__site"

    fault = models.ForeignKey(Fault, models.PROTECT, "%(class)s_set", editable=False)
    happened_at = models.DateTimeField(_("when"), validators=[not_in_future])
    note = models.TextField(_("note"), blank=True)

    class Meta:
        abstract = True
        ordering = ["happened_at", "pk"]

    def clean(self) -> None:
        refuse_earlier("happened_at", self.happened_at, self.fault.found_at)

    def is_cancellable_by(self, actor: Actor) -> bool:
        return super().is_cancellable_by(actor) and self.fault.stands


class Upgrade(Step):
    """The discovery that a fault thought harmless raises exposure. "At once" runs from here."""

    state = _state_set()

    class Meta(Step.Meta):
        verbose_name = _("finding of raised exposure")

    def __str__(self) -> str:
        return gettext("Found to raise exposure")


class OutsideReport(Step):
    """The authority was told by other means than a notice from here."""

    class Channel(models.TextChoices):
        PHONE = "phone", _("By phone")
        PAPER = "paper", _("On paper")
        EMAIL = "email", _("By e-mail or electronic mailbox")
        IN_PERSON = "in_person", _("In person")

    channel = models.CharField(_("how"), max_length=20, choices=Channel, default=Channel.PHONE)
    told_removal_date = models.BooleanField(_("the removal date was told too"), default=False)

    class Meta(Step.Meta):
        verbose_name = _("report to the authority")

    def __str__(self) -> str:
        return gettext("Authority told: %(how)s") % {"how": self.get_channel_display().lower()}


class InterimMeasure(Step):
    class Kind(models.TextChoices):
        STOP = "stop", _("Source stopped")
        REDUCE = "reduce", _("Power reduced")
        PROTECT = "protect", _("People protected in another way")

    kind = models.CharField(_("interim measure"), max_length=20, choices=Kind)
    power_w = models.FloatField(_("reduced power, W"), null=True, blank=True)
    state = _state_set()

    class Meta(Step.Meta):
        verbose_name = _("interim measure")

    def __str__(self) -> str:
        power = f" ({text.number(self.power_w, digits=9)} W)" if self.power_w else ""
        return f"{self.get_kind_display()}{power}"

    def clean(self) -> None:
        super().clean()
        if self.kind != self.Kind.REDUCE:
            self.power_w = None
        elif not 0 < (self.power_w or 0) < self.fault.source.power_w:
            raise ValidationError({"power_w": gettext("Give a power below the full power.")})
        if self.kind == self.Kind.PROTECT and not self.note.strip():
            raise ValidationError({"note": gettext("Say how people are protected.")})


class RemovalDate(Step):
    """The day by which the fault is to be removed. A later entry moves it."""

    due_on = models.DateField(_("to be removed by"))

    class Meta(Step.Meta):
        verbose_name = _("removal date")

    def __str__(self) -> str:
        return gettext("To be removed by %(day)s") % {"day": text.day(self.due_on)}

    def clean(self) -> None:
        super().clean()
        refuse_earlier("due_on", self.due_on, local_date(self.fault.found_at))


class Removal(Step):
    #: None when the source was decommissioned instead.
    repair = models.ForeignKey(
        SourceChange,
        models.PROTECT,
        "+",
        verbose_name=_("repair"),
        null=True,
        blank=True,
        editable=False,
    )
    state = _state_set()

    class Meta(Step.Meta):
        verbose_name = _("removal of the fault")

    def __str__(self) -> str:
        return gettext("Fault removed")
