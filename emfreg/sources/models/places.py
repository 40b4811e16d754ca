from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Record
from emfreg.core.validators import positive
from emfreg.rules.decree.places import HOURS_PER_WEEK
from emfreg.sources.models.sites import Site
from emfreg.sources.models.sources import Source


class Place(Record):
    class Use(models.TextChoices):
        WORKERS = "workers", _("Workers")
        PUBLIC = "public", _("The public")
        PATIENTS = "patients", _("Only patients under treatment")
        NO_ACCESS = "no_access", _("No routine access")

    parent_field = "site"
    site_path = "site"

    site = models.ForeignKey(Site, models.PROTECT, "places", verbose_name=_("site"))
    code = models.CharField(
        _("code"), max_length=30, help_text=_("A short mark for signs and stay lists.")
    )
    name = models.CharField(_("name"), max_length=200)
    sources = models.ManyToManyField(
        Source, related_name="places", verbose_name=_("sources that act here"), blank=True
    )
    use = models.CharField(
        _("planned use"),
        max_length=20,
        choices=Use,
        default=Use.WORKERS,
        help_text=_("A protocol judges the place at this use."),
    )
    hours_per_shift = models.FloatField(
        _("hours per shift"),
        null=True,
        blank=True,
        validators=[positive, MaxValueValidator(24)],
        help_text=_("Leave empty for a full shift."),
    )
    public_hours_per_week = models.FloatField(
        _("hours of public stay per week"),
        null=True,
        blank=True,
        validators=[positive, MaxValueValidator(HOURS_PER_WEEK)],
        help_text=_("Leave empty to count the sources' hours on air (§ 4(5))."),
    )
    notes = models.TextField(_("notes"), blank=True)

    class Meta:
        ordering = ["code"]
        verbose_name = _("place")
        constraints = [models.UniqueConstraint(fields=["operator", "code"], name="one_place_code")]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("sources:place", args=[self.pk])

    def clean(self) -> None:
        self.refuse_taken("code")
        if self.use != self.Use.WORKERS:
            self.hours_per_shift = None
        if self.use != self.Use.PUBLIC:
            self.public_hours_per_week = None
