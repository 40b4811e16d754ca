from datetime import datetime, timedelta
from typing import ClassVar

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.inputs import PLAUSIBLE_YEARS
from emfreg.core.models import Fact, Record
from emfreg.core.scoping import ScopedManager
from emfreg.core.validators import not_in_future
from emfreg.exposure import own_levels
from emfreg.rules.clock import elapsed_hours, in_utc
from emfreg.sources.models import Place, Source
from emfreg.workers.models import Worker

#: Also what lets a search for the stays that touch a period read one range of an index.
LONGEST_STAY = timedelta(hours=24)
NOTE_LENGTH = 300


def check_span(start: datetime, end: datetime) -> None:
    if start.year not in PLAUSIBLE_YEARS:
        raise ValidationError({"start": gettext("Check the year.")})
    length = in_utc(end) - in_utc(start)
    if length <= timedelta(0):
        raise ValidationError({"end": gettext("The end must be after the start.")})
    if length > LONGEST_STAY:
        raise ValidationError(
            {"end": gettext("A stay lasts at most 24 hours. Check the date, or enter each day.")}
        )


def span_text(start: datetime, end: datetime) -> str:
    if timezone.localdate(start) != timezone.localdate(end):
        return f"{text.moment(start)} – {text.moment(end)}"
    local_end = timezone.localtime(end)
    return f"{text.moment(start)} – {local_end.hour}:{local_end:%M}"


class StayBatch(Record):
    """Stays imported together. None of them counts, or is seen, until the batch takes effect."""

    site_path = "stays__place__site"

    name = models.CharField(_("name"), max_length=200)
    size = models.PositiveIntegerField(_("number of stays"))
    effective_at = models.DateTimeField(_("took effect"), null=True, blank=True)
    cancelled_at = models.DateTimeField(
        pgettext_lazy("batch of stays", "cancelled"), null=True, blank=True
    )

    class Meta:
        verbose_name = _("import of stays")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("exposure:stays", query={"batch": self.pk})


class EnteredStays(ScopedManager["Stay"]):
    def get_queryset(self) -> models.QuerySet["Stay"]:
        waiting = StayBatch._base_manager.filter(pk=OuterRef("batch"), effective_at=None)
        # With the first term this is no anti-join, from which PostgreSQL would expect one row.
        return super().get_queryset().filter(Q(batch=None) | ~Exists(waiting))


class StandingStays(EnteredStays):
    def get_queryset(self) -> models.QuerySet["Stay"]:
        # From the outer join that other facts use, PostgreSQL expects one row and sorts them all.
        corrections = self.model._base_manager.filter(replaces=OuterRef("pk"))
        return super().get_queryset().filter(~Exists(corrections), is_cancellation=False)


class Stay(Fact):
    """One worker at one place for a time (§ 6). Its dose is derived, never stored."""

    class Exceptional(models.TextChoices):
        ACCIDENT = "accident", _("Accident")
        MEASUREMENT = "measurement", _("Necessary measurement")
        REPAIR = "repair", _("Repair in operation")
        OTHER = "other", _("Another reason")

    class Origin(models.TextChoices):
        TYPED = "typed", pgettext_lazy("origin of a stay", "Typed in")
        CHECK_IN = "check_in", pgettext_lazy("origin of a stay", "Check-in at the door")
        DOOR_LOG = "door_log", pgettext_lazy("origin of a stay", "Door system")
        IMPORT = "import", pgettext_lazy("origin of a stay", "Imported table")
        API = "api", pgettext_lazy("origin of a stay", "Another system (API)")

    site_path = "place__site"
    worker_path = "worker"

    # The indexes in Meta begin with these three, so they need none of their own.
    operator = models.ForeignKey(
        "accounts.Organisation",
        models.PROTECT,
        "+",
        verbose_name=_("operator"),
        editable=False,
        db_index=False,
    )
    worker = models.ForeignKey(
        Worker, models.PROTECT, "stays", verbose_name=_("worker"), db_index=False
    )
    place = models.ForeignKey(
        Place, models.PROTECT, "stays", verbose_name=_("place"), db_index=False
    )
    start = models.DateTimeField(pgettext_lazy("stay", "from"))
    end = models.DateTimeField(pgettext_lazy("stay", "to"), validators=[not_in_future])
    exceptional_reason = models.CharField(
        _("exceptional reason"),
        max_length=20,
        choices=Exceptional,
        blank=True,
        help_text=_("Only such a stay may pass the limits, and at most tenfold (§ 4(2))."),
    )
    switched_off = models.ManyToManyField(
        Source, related_name="+", verbose_name=_("sources switched off for the stay"), blank=True
    )
    #: Replace the place's levels; `own_levels` has their form.
    own_levels = models.JSONField(
        _("levels measured during the stay"), null=True, blank=True, validators=[own_levels.check]
    )
    note = models.CharField(_("note"), max_length=NOTE_LENGTH, blank=True)
    origin = models.CharField(
        _("origin"), max_length=20, choices=Origin, default=Origin.TYPED.value, editable=False
    )
    batch = models.ForeignKey(
        StayBatch,
        models.PROTECT,
        "stays",
        verbose_name=_("import of stays"),
        null=True,
        blank=True,
        editable=False,
        db_index=False,
    )

    objects: ClassVar[ScopedManager["Stay"]] = StandingStays()
    versions: ClassVar[ScopedManager["Stay"]] = EnteredStays()

    class Meta:
        verbose_name = _("stay")
        # From the least selective to the most: of two that seem as good, SQLite takes the later.
        indexes = [
            models.Index(fields=["start", "id"], name="stays_in_order"),
            models.Index(fields=["operator", "start", "id"], name="stays_of_operator"),
            models.Index(fields=["batch", "start", "id"], name="stays_of_batch"),
            models.Index(fields=["place", "start", "id"], name="stays_at_place"),
            models.Index(fields=["worker", "start", "id"], name="stays_of_worker"),
            models.Index(
                fields=["operator", "start", "id"],
                condition=Q(exceptional_reason__gt=""),
                name="exceptional_stays",
            ),
            models.Index(
                fields=["operator", "start", "id"], condition=Q(note__gt=""), name="noted_stays"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.place.code}, {self.span}"

    def get_absolute_url(self) -> str:
        return reverse("exposure:stay", args=[self.pk])

    def clean(self) -> None:
        if self.start and self.end:
            check_span(self.start, self.end)
        for name in ("worker", "place"):
            named = getattr(self, name, None)
            if named and named.operator_id != self.operator_id:
                raise ValidationError({name: gettext("This belongs to another operator.")})

    @property
    def span(self) -> str:
        return span_text(self.start, self.end)

    @property
    def hours(self) -> float:
        return elapsed_hours(self.start, self.end)

    @property
    def stands(self) -> bool:
        is_staged = self.batch is not None and self.batch.effective_at is None
        return not is_staged and super().stands
