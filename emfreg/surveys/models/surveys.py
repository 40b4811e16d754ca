from datetime import date, datetime

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.models import Record
from emfreg.core.validators import not_in_future
from emfreg.rules import deadlines
from emfreg.rules.clock import end_of_day
from emfreg.sources.models import Site, Source


class Reason(models.TextChoices):
    """Why a test is held. Those that follow a change have the value of its kind."""

    FIRST = "first", _("Before first operation")
    CHANGE = "change", _("Change of the source")
    REPAIR = "repair", _("Repair of the source")
    OPERATION = "operation", _("Change of operation")
    NEARBY = "nearby", _("Change nearby")
    PERIODIC = "periodic", _("Periodic assessment")
    OTHER = "other", _("Other reason")


class Survey(Record):
    """A test by measurement, of which both bodies are told three days ahead (§ 5(3)(a))."""

    site_path = "site"

    site = models.ForeignKey(
        Site, models.PROTECT, "surveys", verbose_name=_("site"), editable=False
    )
    sources = models.ManyToManyField(Source, related_name="surveys", verbose_name=_("sources"))
    reason = models.CharField(_("reason for the test"), max_length=20, choices=Reason)
    starts_at = models.DateTimeField(_("date and time of the test"))
    assessor = models.CharField(_("who measures"), max_length=200, blank=True)
    note = models.TextField(
        _("note for the supervising bodies"),
        blank=True,
        help_text=_("Such as where to meet and whom to call."),
    )
    institute_told_on = models.DateField(
        _("the hygiene institute was told on"), null=True, blank=True, validators=[not_in_future]
    )
    authority_told_on = models.DateField(
        _("the state authority was told on"), null=True, blank=True, validators=[not_in_future]
    )
    cancelled_at = models.DateTimeField(_("cancelled on"), null=True, blank=True, editable=False)
    cancellation_reason = models.TextField(_("reason for cancelling"), blank=True, editable=False)

    class Meta:
        ordering = ["-starts_at", "-pk"]
        verbose_name = _("test")

    def __str__(self) -> str:
        return gettext("Test on %(day)s") % {"day": text.day(self.starts_at)}

    def get_absolute_url(self) -> str:
        return reverse("surveys:detail", args=[self.pk])

    @property
    def last_notice_day(self) -> date:
        return deadlines.notice_deadline(self.starts_at)

    @property
    def notice_deadline(self) -> datetime:
        """The first moment at which a delivery is late."""
        return end_of_day(self.last_notice_day)

    @property
    def is_past(self) -> bool:
        return self.starts_at <= timezone.now()

    @property
    def has_protocol(self) -> bool:
        """Prefetch `protocols`."""
        return any(protocol.stands for protocol in self.protocols.all())

    @property
    def status(self) -> Status:
        if self.cancelled_at:
            return Status(pgettext_lazy("test", "Cancelled"), "idle")
        if self.has_protocol:
            return Status(_("Protocol issued"), "good")
        if self.is_past:
            return Status(_("Waits for a protocol"), "warn")
        return Status(pgettext_lazy("test", "Scheduled"), "idle")

    def told_directly_on(self, body: Organisation) -> date | None:
        """When the body was told by other means than a notice from here."""
        days = [
            self.institute_told_on if body.pk == self.site.institute_id else None,
            self.authority_told_on if body.pk == self.site.authority_id else None,
        ]
        return min(filter(None, days), default=None)
