from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.models import Frozen, Scoped
from emfreg.readers.doors.pairing import LONGEST_STAY, Reason
from emfreg.sources.models import Place
from emfreg.transfer.models.imports import Import
from emfreg.workers.models import Worker

#: For so long after an entry, its exit may simply not have happened yet.
EXIT_AWAITED = LONGEST_STAY
OVERLAP = "overlap"


class DoorEvent(Scoped):
    """One punch, kept so that it is taken once. The record of exposure is the stay it leads to."""

    class Direction(models.TextChoices):
        IN = "in", pgettext_lazy("door", "Entry")
        OUT = "out", pgettext_lazy("door", "Exit")

    class State(models.TextChoices):
        WAITING = "waiting", pgettext_lazy("punch", "Waits for review")
        PAIRED = "paired", pgettext_lazy("punch", "Paired")
        REPEAT = "repeat", pgettext_lazy("punch", "Repeat")
        SETTLED = "settled", pgettext_lazy("punch", "Completed by a supervisor")
        DISMISSED = "dismissed", pgettext_lazy("punch", "Dismissed")

    site_path = "place__site"
    worker_path = "worker"

    worker = models.ForeignKey(
        Worker, models.PROTECT, "+", verbose_name=_("worker"), db_index=False
    )
    place = models.ForeignKey(Place, models.PROTECT, "+", verbose_name=_("place"))
    moment = models.DateTimeField(_("time"))
    direction = models.CharField(_("direction"), max_length=3, choices=Direction, blank=True)
    state = models.CharField(_("state"), max_length=10, choices=State, default=State.WAITING)
    #: Why it waits: a `Reason` of the pairing, or `OVERLAP`.
    doubt = models.CharField(max_length=20, blank=True)
    #: With the worker, this names the stay that a paired event is part of.
    stay_start = models.DateTimeField(null=True, blank=True)
    brought_by = models.ForeignKey(Import, models.PROTECT, "+", null=True, blank=True)
    closed_by = models.ForeignKey(Import, models.PROTECT, "+", null=True, blank=True)

    class Meta:
        verbose_name = _("door event")
        constraints = [
            models.UniqueConstraint(
                fields=["worker", "place", "moment", "direction"], name="one_door_event"
            )
        ]
        indexes = [
            models.Index(
                fields=["operator", "moment"], condition=Q(state="waiting"), name="waiting_events"
            )
        ]

    def __str__(self) -> str:
        return f"{self.worker}, {self.place.code}, {text.moment(self.moment)}"

    @property
    def explanation(self) -> str:
        if self.doubt == OVERLAP:
            return gettext("It pairs up, but the worker has another stay at that time.")
        if self.doubt == Reason.NO_EXIT and timezone.now() - self.moment < EXIT_AWAITED:
            return gettext("A recent entry. Its exit may still come.")
        return text.message(Reason(self.doubt).message)


class Dismissal(Frozen):
    """A supervisor's word that a punch stands for no stay."""

    parent_field = "worker"
    site_path = "place__site"
    worker_path = "worker"

    worker = models.ForeignKey(Worker, models.PROTECT, "+", verbose_name=_("worker"))
    place = models.ForeignKey(Place, models.PROTECT, "+", verbose_name=_("place"))
    moment = models.DateTimeField(_("time"))
    reason = models.TextField(_("reason"))

    class Meta:
        verbose_name = _("dismissed door event")

    def __str__(self) -> str:
        return f"{self.place.code}, {text.moment(self.moment)}"
