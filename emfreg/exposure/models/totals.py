from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Q

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.models import Scoped
from emfreg.exposure import labels
from emfreg.rules.cycles import Cycle
from emfreg.rules.decree.totals import CycleTotals, Verdict
from emfreg.sources.models import Place
from emfreg.workers.models import Worker

EXCEEDANCES = [verdict.value for verdict in Verdict if verdict.opens_exceedance]


class CycleTotal(Scoped):
    """The sums of one worker's cycle, kept for speed. A cycle without stays has no row."""

    site_path = "worker__stays__place__site"
    worker_path = "worker"

    operator = models.ForeignKey(
        "accounts.Organisation", models.PROTECT, "+", editable=False, db_index=False
    )
    worker = models.ForeignKey(Worker, models.PROTECT, "cycle_totals", db_index=False)
    first_day = models.DateField()
    last_day = models.DateField()
    shifts = models.PositiveSmallIntegerField()
    hours = models.FloatField(default=0)
    unassessed_hours = models.FloatField(default=0)
    ordinary_dose = models.FloatField(default=0)
    exceptional_dose = models.FloatField(default=0)
    ordinary_ceiling_ratio = models.FloatField(default=0)
    exceptional_ceiling_ratio = models.FloatField(default=0)
    largest_shift_dose = models.FloatField(default=0)
    share = models.FloatField(default=0)
    verdict = models.CharField(max_length=12, default=Verdict.WITHIN.value)
    provisional = models.BooleanField(default=False)
    #: A stay across a boundary is counted in the cycle in which it begins.
    stay_count = models.PositiveIntegerField(default=0)
    controlled_stays = models.PositiveIntegerField(default=0)
    #: Stays in controlled places without fitness, instruction or acquaintance (§ 6).
    stays_lacking_conditions = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["worker", "first_day"], name="one_total_of_cycle")
        ]
        indexes = [
            models.Index(fields=["operator", "last_day"], name="totals_of_operator"),
            models.Index(fields=["operator", "verdict", "last_day"], name="totals_by_verdict"),
            models.Index(
                fields=["operator", "last_day"],
                condition=Q(unassessed_hours__gt=0),
                name="unassessed_totals",
            ),
            models.Index(
                fields=["operator", "last_day"],
                condition=Q(stays_lacking_conditions__gt=0),
                name="totals_lacking_conditions",
            ),
        ]

    def __str__(self) -> str:
        return text.period(self.first_day, self.last_day)

    @classmethod
    def empty(cls, worker_id: int, cycle: Cycle) -> Self:
        return cls(
            worker_id=worker_id,
            first_day=cycle.first_day,
            last_day=cycle.last_day,
            shifts=cycle.shifts,
        )

    @property
    def status(self) -> Status:
        return labels.VERDICTS[Verdict(self.verdict)]

    @property
    def provisional_mark(self) -> Status | str:
        return labels.PROVISIONAL if self.provisional else ""

    @property
    def share_text(self) -> str:
        return labels.share(self.share, unassessed=bool(self.unassessed_hours))

    @property
    def cycle(self) -> Cycle:
        return Cycle(self.first_day, self.last_day, self.shifts)

    @property
    def totals(self) -> CycleTotals:
        return CycleTotals(**{name: getattr(self, name) for name in CycleTotals.__match_args__})


class AppliedLevels(Scoped):
    """Which levels of a place the stored totals rest on, so that a change shows what it touches."""

    site_path = "place__site"

    place = models.OneToOneField(Place, models.PROTECT, related_name="+")
    #: Pairs of a moment and a digest of the levels from then on, oldest first.
    steps = models.JSONField()

    def __str__(self) -> str:
        return str(self.place_id)


class Recount(Scoped):
    """Past cycles of a worker whose totals a change has outdated, to be computed in the background.

    An operator's rows go together once all are done, so that they tell how far the work has got.
    """

    site_path = "worker__stays__place__site"
    worker_path = "worker"

    worker = models.ForeignKey(Worker, models.PROTECT, "+")
    first_day = models.DateField()
    last_day = models.DateField()
    stay_count = models.PositiveIntegerField()
    #: Who made the change, and so whatever follows from the new totals.
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True)
    is_done = models.BooleanField(default=False)

    def __str__(self) -> str:
        return text.period(self.first_day, self.last_day)
