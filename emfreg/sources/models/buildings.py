from django.core.validators import MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Record
from emfreg.core.validators import not_in_future, refuse_earlier
from emfreg.sources.models.sources import Source


class PlannedBuilding(Record):
    """A building planned in a source's reach. Its design must keep the limits (§ 5(1))."""

    class Kind(models.TextChoices):
        PRODUCTION = "production", _("Production building")
        RESIDENTIAL = "residential", _("Residential building")
        CIVIC = "civic", _("Civic amenity, such as a school or a shop")

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(
        Source, models.PROTECT, "buildings", verbose_name=_("source"), editable=False
    )
    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    address = models.TextField(_("address"), blank=True)
    distance_m = models.FloatField(
        _("distance from the source, m"), null=True, blank=True, validators=[MinValueValidator(0)]
    )
    known_since = models.DateField(
        _("plan known since"), default=timezone.localdate, validators=[not_in_future]
    )
    dropped_on = models.DateField(
        _("plan dropped on"),
        null=True,
        blank=True,
        validators=[not_in_future],
        help_text=_("Only if it will not be built after all."),
    )

    class Meta:
        ordering = ["known_since", "pk"]
        verbose_name = _("planned building")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("sources:building", args=[self.pk])

    def clean(self) -> None:
        refuse_earlier("dropped_on", self.dropped_on, self.known_since)
