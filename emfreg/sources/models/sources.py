from collections.abc import Collection
from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status, Tone
from emfreg.core.models import Fact, Record
from emfreg.core.validators import not_in_future, positive, radio_frequency
from emfreg.rules.clock import end_of_day
from emfreg.rules.decree.places import HOURS_PER_WEEK
from emfreg.rules.fields import Antenna, Motion
from emfreg.sources.models.sites import Site


class Source(Record):
    class Kind(models.TextChoices):
        WELDER = "welder", _("High-frequency welder or dryer")
        INDUCTION_HEATER = "induction_heater", _("Induction heater")
        MICROWAVE_HEATER = "microwave_heater", _("Microwave heater")
        TRANSMITTER = "transmitter", _("Transmitter")
        RADAR = "radar", _("Radar")
        MEDICAL = "medical", _("Medical device")
        OTHER = "other", _("Other source")

    class AntennaMotion(models.TextChoices):
        STATIONARY = "stationary", _("Stationary, or no antenna")
        MECHANICAL = "mechanical", _("Mechanical sector scan")
        ROTATING = "rotating", _("Rotating")
        ELECTRONIC = "electronic", _("Electronic sector scan")

    class Exemption(models.TextChoices):
        HAND_HELD = "hand_held", _("Hand-held radio or phone")
        VEHICLE = "vehicle", _("Vehicle, aircraft or ship radio")
        SECURITY = "security", _("Security transmitter")

    FIELDS_BEHIND_DOSES = (
        "frequency_hz",
        "highest_frequency_hz",
        "power_w",
        "antenna_motion",
        "sector_angle",
        "in_use_since",
    )

    parent_field = "site"
    site_path = "site"

    site = models.ForeignKey(Site, models.PROTECT, "sources", verbose_name=_("site"))
    code = models.CharField(
        _("code"), max_length=30, help_text=_("Your own short mark, such as an inventory number.")
    )
    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    maker = models.CharField(_("maker"), max_length=200, blank=True)
    type_name = models.CharField(_("type"), max_length=200, blank=True)
    serial_number = models.CharField(_("serial number"), max_length=100, blank=True)
    frequency_hz = models.FloatField(
        _("frequency"),
        validators=[radio_frequency],
        help_text=_("Such as 27,12 MHz or 400 kHz. A bare number is in MHz."),
    )
    highest_frequency_hz = models.FloatField(
        _("highest frequency"),
        validators=[radio_frequency],
        null=True,
        blank=True,
        help_text=_("Only if the source works on several frequencies or over a range."),
    )
    power_w = models.FloatField(_("full power, W"), validators=[positive])
    antenna_motion = models.CharField(
        _("antenna motion"),
        max_length=20,
        choices=AntennaMotion,
        default=AntennaMotion.STATIONARY,
        help_text=_("Above 300 MHz it sets the factor K of the dose limit (§ 4)."),
    )
    sector_angle = models.FloatField(
        _("sector, degrees"), null=True, blank=True, validators=[positive, MaxValueValidator(360)]
    )
    hours_on_air = models.FloatField(
        _("hours on air per week"),
        default=float(HOURS_PER_WEEK),
        validators=[MinValueValidator(0), MaxValueValidator(HOURS_PER_WEEK)],
        help_text=_("Used for the exposure of the public (§ 4(5)). A whole week has 168."),
    )
    medical_use = models.BooleanField(
        _("used to treat patients"),
        default=False,
        help_text=_("The limits do not apply to patients, but do apply to staff (§ 4(6))."),
    )
    exemption = models.CharField(
        _("exempt from decree 534/2007 as"), max_length=20, choices=Exemption, blank=True
    )
    in_use_since = models.DateField(
        _("in use since"),
        null=True,
        blank=True,
        validators=[not_in_future],
        help_text=_("Leave empty if the source has not been put into operation yet."),
    )
    notes = models.TextField(_("notes"), blank=True)

    class Meta:
        ordering = ["code"]
        verbose_name = _("source")
        constraints = [models.UniqueConstraint(fields=["operator", "code"], name="one_source_code")]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("sources:detail", args=[self.pk])

    def clean(self) -> None:
        self.refuse_taken("code")
        if self.antenna_motion != self.AntennaMotion.ELECTRONIC:
            self.sector_angle = None
        elif self.sector_angle is None:
            raise ValidationError({"sector_angle": gettext("Give the angle of the sector.")})
        if self.frequency_hz and self.span_hz[1] < self.frequency_hz:
            raise ValidationError(
                {"highest_frequency_hz": gettext("This is below the first frequency.")}
            )

    @property
    def span_hz(self) -> tuple[float, float]:
        return self.frequency_hz, self.highest_frequency_hz or self.frequency_hz

    @property
    def frequencies(self) -> str:
        return text.frequencies(*self.span_hz)

    @property
    def antenna(self) -> Antenna:
        return Antenna(Motion(self.antenna_motion), self.sector_angle)

    def is_decommissioned_on(self, day: date) -> bool:
        """By the end of that day. Prefetch `states`."""
        end = end_of_day(day)
        states = [each.state for each in self.states.all() if each.since < end]
        return states[-1:] == [SourceState.State.DECOMMISSIONED]


class SourceState(Fact):
    """How a source runs from a moment on. `in_use_since` is an implied first state, normal."""

    class State(models.TextChoices):
        OFF = "off", pgettext_lazy("source state", "Off")
        REDUCED = "reduced", pgettext_lazy("source state", "At reduced power")
        NORMAL = "normal", pgettext_lazy("source state", "In operation")
        FAULTY = "faulty", pgettext_lazy("source state", "Running with a fault")
        DECOMMISSIONED = "decommissioned", pgettext_lazy("source state", "Decommissioned")

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(Source, models.PROTECT, "states", editable=False)
    state = models.CharField(_("state"), max_length=20, choices=State)
    since = models.DateTimeField(_("since"), validators=[not_in_future])
    power_w = models.FloatField(_("reduced power, W"), null=True, blank=True, validators=[positive])
    note = models.CharField(_("note"), max_length=300, blank=True)

    class Meta:
        ordering = ["since", "pk"]
        verbose_name = _("state of the source")

    def __str__(self) -> str:
        return f"{self.get_state_display()}, {text.moment(self.since)}"

    def clean(self) -> None:
        if self.state != self.State.REDUCED:
            self.power_w = None
        elif self.power_w is None or self.power_w >= self.source.power_w:
            raise ValidationError({"power_w": gettext("Give a power below the full power.")})

    @property
    def is_running(self) -> bool:
        return self.state not in (self.State.OFF, self.State.DECOMMISSIONED)

    @property
    def status(self) -> Status:
        tones: dict[str, Tone] = {
            self.State.NORMAL: "good",
            self.State.REDUCED: "warn",
            self.State.FAULTY: "bad",
        }
        return Status(self.get_state_display(), tones.get(self.state, "idle"))


class SourceChange(Fact):
    """An event after which the source must be tested again (§ 5(3)(a))."""

    class Kind(models.TextChoices):
        CHANGE = "change", _("Change of the source")
        REPAIR = "repair", _("Repair of the source")
        OPERATION = "operation", _("Change of operation")
        NEARBY = "nearby", _("Change nearby")

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(Source, models.PROTECT, "changes", editable=False)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    happened_at = models.DateTimeField(_("when"), validators=[not_in_future])
    description = models.TextField(_("description"))

    class Meta:
        ordering = ["happened_at", "pk"]
        verbose_name = _("change or repair")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}, {text.day(self.happened_at)}"


def site_of(sources: Collection[Source]) -> Site:
    """What is put to the supervising bodies covers one site, as each site names its own."""
    if not sources:
        raise ValidationError({"sources": gettext("Choose at least one source.")})
    if len({source.site_id for source in sources}) > 1:
        raise ValidationError({"sources": gettext("Choose sources of one site.")})
    return next(iter(sources)).site
