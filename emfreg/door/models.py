from datetime import datetime

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.models import Record, Scoped
from emfreg.exposure.models import LONGEST_STAY, Stay
from emfreg.exposure.models.stays import NOTE_LENGTH
from emfreg.exposure.queries import Visit
from emfreg.sources.models import Place
from emfreg.workers.models import Worker


class CheckIn(Record):
    """A worker went in. It stays open until it has become a stay, or is known not to be one."""

    class Trouble(models.TextChoices):
        FORGOTTEN = "forgotten", _("The check-out was forgotten.")
        LEFT_EARLIER = "left_earlier", _("The worker left earlier without checking out.")
        OVERLAP = "overlap", _("Another stay is already recorded for part of this time.")

    site_path = "place__site"
    worker_path = "worker"

    # The indexes in Meta begin with these two, so they need none of their own.
    operator = models.ForeignKey(
        "accounts.Organisation",
        models.PROTECT,
        "+",
        verbose_name=_("operator"),
        editable=False,
        db_index=False,
    )
    worker = models.ForeignKey(
        Worker, models.PROTECT, "check_ins", verbose_name=_("worker"), db_index=False
    )
    place = models.ForeignKey(Place, models.PROTECT, "check_ins", verbose_name=_("place"))
    start = models.DateTimeField(_("checked in"))
    exceptional_reason = models.CharField(
        _("exceptional reason"), max_length=20, choices=Stay.Exceptional, blank=True
    )
    #: From this moment, if it is still open, only a supervisor can close it.
    overdue_at = models.DateTimeField()
    left_by = models.DateTimeField(_("out at the latest"), null=True, blank=True)
    trouble = models.CharField(
        _("why it went to the supervisor"), max_length=20, choices=Trouble, blank=True
    )
    closed_at = models.DateTimeField(pgettext_lazy("check-in", "closed"), null=True, blank=True)
    stay = models.OneToOneField(
        Stay, models.PROTECT, related_name="+", verbose_name=_("stay"), null=True, blank=True
    )
    note = models.CharField(_("note"), max_length=NOTE_LENGTH, blank=True)

    class Meta:
        verbose_name = _("check-in")
        constraints = [
            models.UniqueConstraint(
                fields=["worker"],
                condition=Q(left_by=None, closed_at=None),
                name="inside_one_place",
            )
        ]
        indexes = [
            models.Index(fields=["closed_at"], name="check_ins_by_closing"),
            models.Index(fields=["operator", "closed_at"], name="check_ins_of_operator"),
            models.Index(fields=["worker", "closed_at"], name="check_ins_of_worker"),
        ]

    def __str__(self) -> str:
        return f"{self.worker}, {self.place.code}, {text.moment(self.start)}"

    def get_absolute_url(self) -> str:
        return reverse("door:check_in", args=[self.pk])

    @property
    def is_inside(self) -> bool:
        return self.closed_at is None and timezone.now() < self.overdue_at

    @property
    def is_unsettled(self) -> bool:
        return self.closed_at is None and not self.is_inside

    @property
    def trouble_text(self) -> str:
        return str(self.Trouble(self.trouble or self.Trouble.FORGOTTEN).label)

    @property
    def status(self) -> Status:
        if self.stay_id:
            return Status(gettext("Stay recorded"), "good")
        if self.closed_at:
            return Status(gettext("No stay"), "idle")
        if self.is_inside:
            return Status(pgettext("check-in", "Inside"), "good")
        return Status(gettext("To be settled"), "warn")

    def longest_visit(self, now: datetime) -> Visit:
        """The most that an open check-in can turn out to have been. It is never stored."""
        end = max(self.start, min(self.left_by or now, self.start + LONGEST_STAY))
        return Visit(self.worker_id, self.place_id, self.start, end, bool(self.exceptional_reason))


class Alert(Scoped):
    """The officers were told this, and are not told again."""

    class Kind(models.TextChoices):
        NEAR_LIMIT = "near_limit"
        LIMIT = "limit"
        TENFOLD = "tenfold"
        UNSETTLED = "unsettled"

    site_path = "check_in__place__site"
    worker_path = "check_in__worker"

    check_in = models.ForeignKey(CheckIn, models.PROTECT, "alerts")
    kind = models.CharField(max_length=20, choices=Kind)
    #: The first day of the work cycle that it is about, if any.
    first_day = models.DateField(null=True, blank=True, db_index=True)

    def __str__(self) -> str:
        return f"{self.kind}: {self.check_in_id}"
