from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Record
from emfreg.documents.models import Attachment
from emfreg.sources.models.places import Place
from emfreg.sources.models.sites import Site
from emfreg.sources.models.sources import Source

_PERCENT = [MinValueValidator(0), MaxValueValidator(100)]


class FloorPlan(Record):
    parent_field = "site"
    site_path = "site"

    site = models.ForeignKey(Site, models.PROTECT, "plans", verbose_name=_("site"), editable=False)
    name = models.CharField(_("name"), max_length=200)
    image = models.ForeignKey(Attachment, models.PROTECT, "+", editable=False)
    width = models.PositiveIntegerField(editable=False)
    height = models.PositiveIntegerField(editable=False)

    class Meta:
        ordering = ["name", "pk"]
        verbose_name = _("floor plan")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("sources:plan", args=[self.pk])


class Marker(Record):
    """Where on a floor plan one source or one place is."""

    parent_field = "plan"
    site_path = "plan__site"

    plan = models.ForeignKey(FloorPlan, models.PROTECT, "markers", editable=False)
    source = models.ForeignKey(
        Source, models.PROTECT, "markers", verbose_name=_("source"), null=True, blank=True
    )
    place = models.ForeignKey(
        Place, models.PROTECT, "markers", verbose_name=_("place"), null=True, blank=True
    )
    x = models.FloatField(_("from the left, per cent"), validators=_PERCENT)
    y = models.FloatField(_("from the top, per cent"), validators=_PERCENT)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("marker")
        constraints = [
            models.CheckConstraint(
                condition=Q(source=None, place__isnull=False) | Q(source__isnull=False, place=None),
                name="marker_marks_one_thing",
            ),
            models.UniqueConstraint(fields=["plan", "source"], name="one_source_marker"),
            models.UniqueConstraint(fields=["plan", "place"], name="one_place_marker"),
        ]

    def __str__(self) -> str:
        return str(self.target)

    @property
    def target(self) -> Source | Place:
        target = self.source or self.place
        assert target is not None
        return target
