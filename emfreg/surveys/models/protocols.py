from datetime import datetime

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.display import Status, Tone
from emfreg.core.models import Record
from emfreg.core.validators import not_in_future
from emfreg.documents.models import Document
from emfreg.rules.clock import local_date
from emfreg.rules.decree.places import Conformity, Uncertainty, UncertaintyUnit
from emfreg.sources.models import Site, Source
from emfreg.surveys import labels
from emfreg.surveys.models.instruments import Instrument
from emfreg.surveys.models.surveys import Reason, Survey


class Protocol(Record):
    """What a test found. Once issued, only its state can change."""

    class State(models.TextChoices):
        DRAFT = "draft", pgettext_lazy("protocol", "Draft")
        ISSUED = "issued", pgettext_lazy("protocol", "Issued")
        SUPERSEDED = "superseded", pgettext_lazy("protocol", "Superseded")
        WITHDRAWN = "withdrawn", pgettext_lazy("protocol", "Withdrawn")
        DISCARDED = "discarded", pgettext_lazy("protocol", "Discarded draft")

    site_path = "site"
    shown_to_reviewers = Q(issued_at__isnull=False)
    closed_by = "issued_at"
    final_states = {State.SUPERSEDED.value: [], State.WITHDRAWN.value: ["withdrawal_reason"]}

    site = models.ForeignKey(
        Site, models.PROTECT, "protocols", verbose_name=_("site"), editable=False
    )
    survey = models.ForeignKey(
        Survey,
        models.PROTECT,
        "protocols",
        verbose_name=_("test"),
        null=True,
        blank=True,
        help_text=_("Leave empty for an old protocol whose test is not recorded here."),
    )
    sources = models.ManyToManyField(Source, related_name="protocols", verbose_name=_("sources"))
    reason = models.CharField(_("reason for the test"), max_length=20, choices=Reason)
    measured_at = models.DateTimeField(_("measured on"), validators=[not_in_future])
    valid_from = models.DateTimeField(
        _("levels valid from"),
        null=True,
        blank=True,
        help_text=_("Only if the levels also held before the measurement. Earlier stays use them."),
    )
    valid_from_reason = models.TextField(_("why the levels held earlier"), blank=True)

    is_outside = models.BooleanField(_("made by an outside laboratory"), default=False)
    laboratory = models.CharField(_("laboratory"), max_length=200, blank=True)
    number = models.CharField(_("protocol number"), max_length=60, blank=True)
    assessor = models.CharField(_("measured by"), max_length=200, blank=True)
    certificate_number = models.CharField(
        _("number of the competence certificate"),
        max_length=100,
        blank=True,
        help_text=_("Regulation 209/2016 § 4 asks that the assessor holds one."),
    )
    certificate_valid_until = models.DateField(
        _("certificate valid until"),
        null=True,
        blank=True,
        help_text=_("Leave empty if it has no time limit."),
    )

    instruments = models.ManyToManyField(
        Instrument, related_name="protocols", verbose_name=_("instruments"), blank=True
    )
    uncertainty = models.FloatField(
        _("measurement uncertainty"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(1000)],
        help_text=_("A place complies only if it still does with this added to its levels."),
    )
    uncertainty_unit = models.CharField(
        _("unit of the uncertainty"),
        max_length=10,
        default=UncertaintyUnit.PERCENT.value,
        choices=[
            (UncertaintyUnit.PERCENT.value, _("per cent of field strength")),
            (UncertaintyUnit.DECIBEL.value, "dB"),
        ],
    )
    mode = models.TextField(
        _("mode of operation"),
        blank=True,
        help_text=_("How the sources ran: modulation, work cycle, material, covers."),
    )
    method = models.TextField(
        _("notes on the method"),
        blank=True,
        help_text=_("The rules by which the levels are judged are added for you."),
    )
    one_quantity_reason = models.TextField(
        _("why E or H alone is enough"),
        blank=True,
        help_text=_("Only up to 3 MHz, where both are limited (§ 4), if just one was measured."),
    )
    conclusion = models.TextField(
        _("conclusion and recommended measures"),
        blank=True,
        help_text=_("The verdict for each place is added for you."),
    )

    state = models.CharField(
        _("state"), max_length=20, choices=State, default=State.DRAFT, editable=False
    )
    issued_at = models.DateTimeField(_("issued on"), null=True, blank=True, editable=False)
    document = models.OneToOneField(
        Document,
        models.PROTECT,
        related_name="+",
        verbose_name=_("document"),
        null=True,
        blank=True,
    )
    corrects = models.ForeignKey(
        "self", models.PROTECT, "corrections", verbose_name=_("corrects"), null=True, blank=True
    )
    correction_reason = models.TextField(_("reason for the correction"), blank=True)
    withdrawal_reason = models.TextField(_("reason for the withdrawal"), blank=True)

    class Meta:
        ordering = ["-measured_at", "-pk"]
        verbose_name = _("protocol")

    def __str__(self) -> str:
        if self.issued_at:
            return gettext("Protocol %(number)s") % {"number": self.number}
        return gettext("Draft protocol of %(day)s") % {"day": text.day(self.measured_at)}

    def get_absolute_url(self) -> str:
        return reverse("surveys:protocol", args=[self.pk])

    def clean(self) -> None:
        if not (self.valid_from and self.measured_at):
            return
        if self.valid_from > self.measured_at:
            raise ValidationError({"valid_from": gettext("This cannot be after the measurement.")})
        if self.valid_from < self.measured_at and not self.valid_from_reason:
            raise ValidationError({"valid_from_reason": gettext("Give a reason.")})

    @property
    def required_fields(self) -> list[str]:
        return ["laboratory", "number"] if self.is_outside else ["assessor"]

    @property
    def is_draft(self) -> bool:
        return self.state == self.State.DRAFT

    @property
    def accepts_files(self) -> bool:
        return self.issued_at is None

    @property
    def stands(self) -> bool:
        return self.state == self.State.ISSUED

    @property
    def is_withdrawn(self) -> bool:
        return self.state == self.State.WITHDRAWN

    @property
    def counts_from(self) -> datetime:
        return self.valid_from or self.measured_at

    @property
    def margin(self) -> Uncertainty:
        return Uncertainty(self.uncertainty or 0, UncertaintyUnit(self.uncertainty_unit))

    @property
    def uncertainty_text(self) -> str:
        if self.uncertainty is None:
            return text.NOTHING
        unit = "%" if self.uncertainty_unit == UncertaintyUnit.PERCENT else "dB"
        return f"± {text.number(self.uncertainty)} {unit}"

    @property
    def has_valid_certificate(self) -> bool:
        """Whether the assessor held one on the day of the measurement."""
        until = self.certificate_valid_until
        return bool(self.certificate_number) and (
            until is None or local_date(self.measured_at) <= until
        )

    @property
    def verdict(self) -> Status | None:
        """That of the worst place, under the decree. Prefetch `results`."""
        found = {result.conformity for result in self.results.all()}
        worst = next((each for each in reversed(Conformity) if each in found), None)
        return labels.conformity_status(worst) if worst else None

    @property
    def status(self) -> Status:
        tones: dict[str, Tone] = {self.State.DRAFT: "warn", self.State.ISSUED: "good"}
        return Status(self.get_state_display(), tones.get(self.state, "idle"))
