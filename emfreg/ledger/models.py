from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Frozen


class Action(models.TextChoices):
    CREATED = "created", pgettext_lazy("ledger action", "entered")
    CHANGED = "changed", pgettext_lazy("ledger action", "changed")
    CORRECTED = "corrected", pgettext_lazy("ledger action", "corrected")
    CANCELLED = "cancelled", pgettext_lazy("ledger action", "cancelled")
    SUBMITTED = "submitted", pgettext_lazy("ledger action", "submitted")
    ISSUED = "issued", pgettext_lazy("ledger action", "issued")
    IMPORTED = "imported", pgettext_lazy("ledger action", "imported")
    DELETED = "deleted", pgettext_lazy("ledger action", "deleted")


class Entry(models.Model):
    """One link of an organisation's chain. It holds nothing personal: that is in `Content`."""

    organisation = models.ForeignKey("accounts.Organisation", models.PROTECT, "+", db_index=False)
    sequence = models.PositiveBigIntegerField()
    format_version = models.PositiveSmallIntegerField()
    at = models.DateTimeField(_("time"))
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True, db_index=False
    )
    action = models.CharField(max_length=20, choices=Action)
    model_label = models.CharField(max_length=60)
    #: Empty when the entry covers many records.
    record_key = models.CharField(max_length=80, blank=True, db_index=True)
    parent_key = models.CharField(max_length=80, blank=True, db_index=True)
    content_digest = models.CharField(max_length=64)
    previous_hash = models.CharField(max_length=64, blank=True)
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organisation", "sequence"], name="one_chain_link")
        ]

    def __str__(self) -> str:
        return f"{self.sequence}: {self.action} {self.record_key or self.model_label}"


class Content(models.Model):
    """What an entry recorded. A lawful disposal removes it and leaves the chain whole."""

    entry = models.OneToOneField(Entry, models.PROTECT, primary_key=True, related_name="content")
    #: The worker whose personal data this is.
    worker_id = models.BigIntegerField(null=True, db_index=True)
    salt = models.CharField(max_length=32)
    text = models.TextField()

    def __str__(self) -> str:
        return str(self.entry_id)


class Disposal(Frozen):
    """What remains of a worker's record after its retention date (§ 6). It names nobody."""

    site_path = "operator__sites"

    #: The id that the worker had. The database's guards let go of rows that carry it.
    worker_number = models.BigIntegerField(unique=True, editable=False)
    kept_until = models.DateField(_("had to be kept until"))
    reason = models.TextField(_("reason"))
    #: How many records of each model were removed.
    removed = models.JSONField(editable=False)
    #: The sequence numbers of the entries whose content was removed.
    emptied_entries = models.JSONField(editable=False)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("disposal")

    def __str__(self) -> str:
        return gettext("Disposal no. %(number)d") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("keeping:disposal", args=[self.pk])
