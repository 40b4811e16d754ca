from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core.models import Record


class Token(Record):
    """Lets another system act for the officer who made it, within one role."""

    class Role(models.TextChoices):
        DOOR = "door", _("Door controller: only sends door events")
        READ = "read", _("Reads all records")
        WRITE = "write", _("Reads all records, and enters sources, workers, stays and faults")

    site_path = "operator__sites"
    shown_to_reviewers = Q(pk=None)

    name = models.CharField(
        _("name"), max_length=100, help_text=_("Which system will use it, such as the hall door.")
    )
    role = models.CharField(_("what it may do"), max_length=10, choices=Role)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    revoked_at = models.DateTimeField(
        pgettext_lazy("token", "revoked"), null=True, blank=True, editable=False
    )

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("API token")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("api:tokens")

    @property
    def accepts_files(self) -> bool:
        return False


class LastUse(models.Model):
    """Apart from the token, so that using one writes nothing to the ledger."""

    token = models.OneToOneField(Token, models.PROTECT, primary_key=True, related_name="last_use")
    day = models.DateField()

    def __str__(self) -> str:
        return str(self.day)


class Answer(models.Model):
    """What a write with an `Idempotency-Key` answered, for when it is sent again."""

    worker_path = "worker_id"

    token = models.ForeignKey(Token, models.PROTECT, "+", db_index=False)
    key = models.CharField(max_length=200)
    request_digest = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    body = models.TextField()
    worker_id = models.BigIntegerField(null=True)
    given_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["token", "key"], name="one_answer")]

    def __str__(self) -> str:
        return self.key
