from datetime import datetime

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.inputs import as_validation_error
from emfreg.core.models import Record
from emfreg.documents.models import Attachment
from emfreg.readers.tables.words import fold
from emfreg.rules import levels as timeline
from emfreg.rules.fields import Component
from emfreg.sources.models import Place, Source
from emfreg.surveys import stored
from emfreg.surveys.models.protocols import Protocol
from emfreg.surveys.origins import Origin, picks_up

FULL_POWER_PERCENT = 100.0


class ProtocolPart(Record):
    parent_field = "protocol"
    site_path = "protocol__site"
    shown_to_reviewers = Q(protocol__issued_at__isnull=False)
    closed_by = "protocol__issued_at"

    class Meta:
        abstract = True


class MeterFile(ProtocolPart):
    """A meter's file, with what the user said about how to read it."""

    protocol = models.ForeignKey(Protocol, models.PROTECT, "meter_files", editable=False)
    original = models.ForeignKey(Attachment, models.PROTECT, "+", verbose_name=_("file"))
    #: A digest of a table's headings, by which its mapping is found for the next such table.
    layout = models.CharField(max_length=64, blank=True, editable=False)
    mapping = models.JSONField(_("columns"), null=True, blank=True)
    answers = models.JSONField(_("answers"), default=dict, blank=True)
    #: Empty until the file could be read.
    format = models.CharField(_("format"), max_length=60, blank=True)
    stored_warnings = models.JSONField(_("warnings"), default=list, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("meter file")

    def __str__(self) -> str:
        return self.original.name

    def get_absolute_url(self) -> str:
        return reverse("surveys:file", args=[self.pk])

    @property
    def format_name(self) -> str:
        return gettext("Table") if self.mapping else self.format

    @property
    def warnings(self) -> list[str]:
        return [text.message(stored.load_message(each)) for each in self.stored_warnings]


class Reading(ProtocolPart):
    """Levels at one height of a place. They carry their own frequency and antenna."""

    protocol = models.ForeignKey(Protocol, models.PROTECT, "readings", editable=False)
    place = models.ForeignKey(Place, models.PROTECT, "readings", verbose_name=_("place"))
    height_m = models.FloatField(
        _("height, m"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(1000)],
    )
    sources = models.ManyToManyField(
        Source, related_name="readings", verbose_name=_("sources that ran"), blank=True
    )
    neighbour = models.CharField(_("neighbour's source"), max_length=200, blank=True)
    power_percent = models.FloatField(
        _("power when measured, per cent of full"),
        default=FULL_POWER_PERCENT,
        validators=[MinValueValidator(0.01), MaxValueValidator(FULL_POWER_PERCENT)],
    )
    levels = models.JSONField(_("levels"))
    #: The lowest and highest frequency of its sources when it was entered.
    span_hz = models.JSONField(null=True, blank=True, editable=False)

    meter_file = models.ForeignKey(
        MeterFile, models.PROTECT, "readings", verbose_name=_("meter file"), null=True, blank=True
    )
    place_in_file = models.CharField(_("place in the file"), max_length=200, blank=True)
    window_start = models.DateTimeField(_("start of the window"), null=True, blank=True)
    window_end = models.DateTimeField(_("end of the window"), null=True, blank=True)
    sample_count = models.PositiveIntegerField(_("samples"), null=True, blank=True)
    #: The quantity, RMS and maximum of the meter's total, whose bands peak at different times.
    total = models.JSONField(_("total level"), null=True, blank=True)

    class Meta:
        ordering = ["place__code", "height_m", "pk"]
        verbose_name = _("reading")

    def __str__(self) -> str:
        if self.height_m is None:
            return str(self.place)
        return f"{self.place}, {text.number(self.height_m)} m"

    def clean(self) -> None:
        if self.levels and self.power_percent > 0:
            with as_validation_error():
                self.at_full_power()  # A level may scale beyond what is possible.

    @property
    def measured(self) -> list[Component]:
        return stored.load_components(self.levels)

    def at_full_power(self) -> tuple[Component, ...]:
        ratio = FULL_POWER_PERCENT / self.power_percent
        return tuple(component.scaled(ratio) for component in self.measured)

    def for_timeline(self, rank: int, valid_from: datetime) -> timeline.Reading:
        """At full power, and with its sources as they are recorded now. Prefetch `sources`."""
        components, sources = self.at_full_power(), list(self.sources.all())
        if sources:
            origin = Origin.of(sources)
            components = tuple(origin.reconcile(each, tuple(self.span_hz)) for each in components)
        missed = (s.pk for s in sources if not any(picks_up(each, s) for each in components))
        return timeline.Reading(
            rank, valid_from, self.source_ids, components, fold(self.neighbour), frozenset(missed)
        )

    @property
    def source_ids(self) -> frozenset[int]:
        """Prefetch `sources`."""
        return frozenset(source.pk for source in self.sources.all())
