from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core import text
from emfreg.core.models import Fact, Record
from emfreg.core.validators import not_in_future, positive, radio_frequency, refuse_earlier
from emfreg.exposure.models import Stay
from emfreg.rules.decree.intensity import Intensity, intensity_of
from emfreg.rules.fields import STATIONARY, Audience, Component
from emfreg.rules.units import Level, Quantity
from emfreg.sources.models import Place


class PublicExceedance(Record):
    """A temporary exceedance of the public's limits (§ 4(4)), past or planned."""

    parent_field = "place"
    site_path = "place__site"

    place = models.ForeignKey(Place, models.PROTECT, "public_exceedances", verbose_name=_("place"))
    cause = models.CharField(_("cause"), max_length=20, choices=Stay.Exceptional)
    description = models.TextField(_("what happened, and who was exposed"))
    start = models.DateTimeField(pgettext_lazy("exceedance", "from"))
    end = models.DateTimeField(
        pgettext_lazy("exceedance", "to"),
        null=True,
        blank=True,
        help_text=_("Leave empty while it lasts."),
    )
    frequency_hz = models.FloatField(
        _("frequency"), null=True, blank=True, validators=[radio_frequency]
    )
    quantity = models.CharField(_("quantity"), max_length=20, blank=True, editable=False)
    value = models.FloatField(
        _("highest level"), null=True, blank=True, editable=False, validators=[positive]
    )
    withdrawal_reason = models.TextField(_("reason for the withdrawal"), blank=True, editable=False)

    class Meta:
        ordering = ["-start", "-pk"]
        verbose_name = _("exceedance for the public")

    def __str__(self) -> str:
        when = text.day(self.start)
        return gettext("Exceedance: %(who)s, %(when)s") % {"who": self.place, "when": when}

    def get_absolute_url(self) -> str:
        return reverse("exceedances:public_detail", args=[self.pk])

    def clean(self) -> None:
        refuse_earlier("end", self.end, self.start)
        if self.level and self.frequency_hz is None:
            raise ValidationError({"frequency_hz": gettext("Give the frequency of this level.")})
        if self.place_id and self.place.use == Place.Use.PATIENTS:
            exempt = gettext("The limits do not apply to patients under treatment (§ 4(6)).")
            raise ValidationError({"place": exempt})

    @property
    def level(self) -> Level | None:
        return None if self.value is None else Level(Quantity(self.quantity), self.value)

    @level.setter
    def level(self, level: Level | None) -> None:
        self.quantity, self.value = (level.quantity, level.value) if level else ("", None)

    @property
    def intensity(self) -> Intensity | None:
        """Against the public's limits, with no credit for a moving antenna."""
        if self.level is None or self.frequency_hz is None:
            return None
        component = Component.at(self.frequency_hz, self.level, STATIONARY)
        return intensity_of([component], Audience.PUBLIC)


class Discussion(Fact):
    parent_field = "exceedance"
    site_path = "exceedance__place__site"

    exceedance = models.ForeignKey(PublicExceedance, models.PROTECT, "discussions", editable=False)
    body = models.ForeignKey(Organisation, models.PROTECT, "+", verbose_name=_("supervising body"))
    # The offices that the body held at the site then, which a later change does not undo.
    as_institute = models.BooleanField(_("hygiene institute"), editable=False)
    as_authority = models.BooleanField(_("state authority"), editable=False)
    held_on = models.DateField(_("discussed on"), validators=[not_in_future])
    outcome = models.TextField(_("what was agreed"))

    class Meta:
        ordering = ["held_on", "pk"]
        verbose_name = _("discussion")

    def __str__(self) -> str:
        return gettext("Discussion: %(body)s") % {"body": self.body}


class PublicMeasure(Fact):
    parent_field = "exceedance"
    site_path = "exceedance__place__site"

    exceedance = models.ForeignKey(PublicExceedance, models.PROTECT, "measures", editable=False)
    description = models.TextField(_("what was done"))
    taken_on = models.DateField(pgettext_lazy("measure", "taken on"), validators=[not_in_future])

    class Meta:
        ordering = ["taken_on", "pk"]
        verbose_name = _("measure to protect the public")

    def __str__(self) -> str:
        return gettext("Measure of %(day)s") % {"day": text.day(self.taken_on)}
