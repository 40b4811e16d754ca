import secrets
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation, User
from emfreg.core.display import Status
from emfreg.core.models import Record, Scoped
from emfreg.keeping.discrepancies import Discrepancy
from emfreg.workers.models import Worker


class Verification(models.Model):
    """The last check of one organisation's records."""

    organisation = models.OneToOneField(Organisation, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(null=True)
    checked_at = models.DateTimeField(_("verified"), null=True)
    discrepancy_count = models.PositiveBigIntegerField(default=0)
    first_discrepancies = models.JSONField(default=list)
    #: The head of the chain when it was last found whole. Later checks must find it again.
    head_sequence = models.PositiveBigIntegerField(default=0)
    head_hash = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return str(self.organisation)

    @property
    def discrepancies(self) -> list[Discrepancy]:
        return [Discrepancy(**each) for each in self.first_discrepancies]

    @property
    def status(self) -> Status:
        if self.requested_at:
            return Status(_("Being verified"), "idle")
        if self.checked_at is None:
            return Status(_("Not verified yet"), "idle")
        if self.discrepancy_count:
            return Status(_("Discrepancies found"), "bad")
        return Status(_("Records are intact"), "good")


class Backup(models.Model):
    made_at = models.DateTimeField(default=timezone.now)
    size = models.PositiveBigIntegerField()

    def __str__(self) -> str:
        return self.made_at.isoformat()


class Viewing(Scoped):
    """A reviewer opened a part of a worker's record."""

    site_path = "operator__sites"
    worker_path = "worker"

    worker = models.ForeignKey(Worker, models.PROTECT, "+", verbose_name=_("worker"))
    at = models.DateTimeField(_("time"), default=timezone.now)
    user = models.ForeignKey(User, models.PROTECT, "+", verbose_name=_("user"))
    body = models.ForeignKey(Organisation, models.PROTECT, "+", verbose_name=_("organisation"))
    record_key = models.CharField(max_length=80)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("viewing by a reviewer")

    def __str__(self) -> str:
        return self.record_key


class Hold(Record):
    """Keeps a worker's record from disposal, as during a claim or an inquiry."""

    parent_field = "worker"
    site_path = "worker__stays__place__site"
    worker_path = "worker"

    worker = models.ForeignKey(
        Worker, models.PROTECT, "holds", verbose_name=_("worker"), editable=False
    )
    set_by = models.ForeignKey(
        Organisation, models.PROTECT, "+", verbose_name=_("set by"), editable=False
    )
    reason = models.TextField(_("reason"))
    lifted_at = models.DateTimeField(pgettext_lazy("hold", "lifted"), null=True, blank=True)
    lifting_reason = models.TextField(_("reason for lifting"), blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("hold on disposal")

    def __str__(self) -> str:
        return gettext("Hold on disposal by %(organisation)s") % {"organisation": self.set_by}


def new_archive_path() -> str:
    return f"archives/{secrets.token_hex(16)}.zip"


class Archive(models.Model):
    """An operator's latest archive, kept for download. It is a copy, so backups leave it out."""

    operator = models.OneToOneField(Organisation, models.PROTECT, related_name="+")
    path = models.CharField(max_length=200, default=new_archive_path)
    finished_at = models.DateTimeField(null=True)
    has_failed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.path

    @property
    def location(self) -> Path:
        return Path(settings.MEDIA_ROOT) / self.path

    @property
    def is_ready(self) -> bool:
        return self.finished_at is not None and not self.has_failed

    @property
    def progress_file(self) -> Path:
        """Not a column, since an archive is made inside a read-only transaction."""
        return self.location.with_suffix(".progress")

    @property
    def percent_done(self) -> int:
        with suppress(OSError, ValueError):
            return int(self.progress_file.read_text())
        return 0


class DiscardedFile(models.Model):
    """A file whose record is gone. The row outlives a crash until the file is gone too."""

    path = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.path
