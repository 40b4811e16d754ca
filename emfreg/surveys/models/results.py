from django.db import models
from django.utils.translation import gettext_lazy as _

from emfreg.core.display import Status
from emfreg.core.models import Frozen
from emfreg.rules.decree.intensity import Intensity, intensity_of
from emfreg.rules.decree.time_left import permitted_hours
from emfreg.rules.fields import Audience, Component
from emfreg.sources.models import Place, Source
from emfreg.surveys import labels, stored
from emfreg.surveys.models.protocols import Protocol


class PlaceResult(Frozen):
    """A protocol's verdicts on one place, as they were issued. A draft's are never stored."""

    parent_field = "protocol"
    site_path = "protocol__site"

    protocol = models.ForeignKey(Protocol, models.PROTECT, "results", editable=False)
    place = models.ForeignKey(Place, models.PROTECT, "results", verbose_name=_("place"))
    #: Those that the protocol measured here; the levels are of all that act on the place.
    sources = models.ManyToManyField(Source, "results", verbose_name=_("sources"), blank=True)
    levels = models.JSONField(_("levels"), blank=True)
    is_incomplete = models.BooleanField(_("some exposure is unassessed"), default=False)
    use = models.CharField(_("planned use"), max_length=20, choices=Place.Use)
    #: Of a week for the public, else of a shift; a full shift where nobody routinely stays.
    hours = models.FloatField(_("hours"))

    share = models.FloatField(_("share of the dose limit"))
    place_class = models.CharField(
        _("class"), max_length=20, choices=labels.PLACE_CLASS_CHOICES, blank=True
    )
    conformity = models.CharField(_("verdict"), max_length=20, choices=labels.CONFORMITY_CHOICES)
    eu_share = models.FloatField(_("share of the EU level"))
    eu_verdict = models.CharField(
        _("EU verdict"), max_length=20, choices=labels.EU_VERDICT_CHOICES, blank=True
    )

    class Meta:
        ordering = ["place__code", "pk"]
        verbose_name = _("result for a place")

    def __str__(self) -> str:
        return str(self.place)

    @property
    def audience(self) -> Audience:
        return audience_of(self.use)

    @property
    def components(self) -> list[Component]:
        return stored.load_components(self.levels)

    @property
    def ceiling_ratio(self) -> float:
        return intensity_of(self.components, self.audience).ceiling_ratio

    @property
    def permitted_hours(self) -> float | None:
        """For a worker, in one shift."""
        known = intensity_of(self.components)
        return permitted_hours(
            Intensity(known.dose_per_hour, known.ceiling_ratio, self.is_incomplete)
        )

    @property
    def status(self) -> Status:
        return labels.conformity_status(self.conformity)

    @property
    def class_status(self) -> Status:
        return labels.class_status(self.place_class)

    @property
    def eu_status(self) -> Status:
        return labels.eu_status(self.eu_verdict, self.audience)


def audience_of(use: str) -> Audience:
    return Audience.PUBLIC if use == Place.Use.PUBLIC else Audience.WORKERS
