import secrets
from functools import cached_property
from pathlib import Path

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from emfreg.core.access import Actor
from emfreg.core.display import Status
from emfreg.core.models import About, Fact, Frozen, Scoped
from emfreg.core.scoping import current_scope


class StoredFile(models.Model):
    path = models.CharField(max_length=200, editable=False)
    sha256 = models.CharField("SHA-256", max_length=64, editable=False)
    size = models.PositiveBigIntegerField(_("size in bytes"), editable=False)

    class Meta:
        abstract = True

    @property
    def location(self) -> Path:
        return Path(settings.MEDIA_ROOT) / self.path


class Attachment(About, StoredFile, Fact):
    """A file kept with a record. Whoever may open the record may open the file."""

    class Purpose(models.TextChoices):
        OTHER = "other", _("Other file")
        DESIGN = "design", _("Design document (§ 5(1))")
        SCAN = "scan", _("Scan of a paper document")
        PHOTO = "photo", _("Photo")
        PLAN = "plan", _("Floor plan or sketch")
        ORIGINAL = "original", _("Original data file")

    site_path = "operator__sites"
    worker_path = "worker_id"

    name = models.CharField(_("file"), max_length=200)
    purpose = models.CharField(
        _("kind of file"), max_length=20, choices=Purpose, default=Purpose.OTHER
    )
    description = models.CharField(_("description"), max_length=200, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("attachment")

    def __str__(self) -> str:
        return self.name

    @property
    def download_url(self) -> str:
        return reverse("documents:attachment", args=[self.pk])

    def is_cancellable_by(self, actor: Actor) -> bool:
        return super().is_cancellable_by(actor) and getattr(self.parent, "accepts_files", True)


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Document(About, Frozen):
    """A numbered document. Its PDF is rendered once; only a new document can supersede it."""

    class Kind(models.TextChoices):
        PROTOCOL = "protocol", _("Measurement protocol")
        STAY_LOG = "stay_log", _("Stay log")
        LIFETIME_RECORD = "lifetime_record", _("Lifetime exposure record")
        REPORT = "report", _("Compliance report")
        RISK_REPORT = "risk_report", _("Report on risk work")

    site_path = "operator__sites"
    worker_path = "worker_id"

    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    number = models.CharField(_("number"), max_length=30)
    title = models.CharField(_("title"), max_length=300)
    language = models.CharField(_("language"), max_length=5, choices=settings.LANGUAGES)
    #: Printed in the QR code; it opens the page that says whether a copy is genuine.
    token = models.CharField(max_length=32, unique=True, default=new_token, editable=False)
    supersedes = models.OneToOneField(
        "self",
        models.PROTECT,
        related_name="successor",
        verbose_name=_("supersedes"),
        null=True,
        blank=True,
    )

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("document")
        constraints = [
            models.UniqueConstraint(fields=["operator", "number"], name="one_document_number")
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("documents:detail", args=[self.pk])

    def is_visible(self) -> bool:
        return super().is_visible() and not SiteShown.beyond_scope().filter(document=self).exists()

    @cached_property
    def is_withdrawn(self) -> bool:
        """A wholly wrong protocol is withdrawn without a successor."""
        return self.kind == self.Kind.PROTOCOL and getattr(self.parent, "is_withdrawn", False)

    @property
    def accepts_files(self) -> bool:
        return False

    @property
    def status(self) -> Status:
        if hasattr(self, "successor"):
            return Status(pgettext("document", "Superseded"), "idle")
        if self.is_withdrawn:
            return Status(pgettext("document", "Withdrawn"), "idle")
        if hasattr(self, "pdf"):
            return Status(pgettext("document", "Issued"), "good")
        return Status(_("PDF being made"), "warn")


class SiteShown(Scoped):
    """A document shows records of this site, so a reviewer needs the site to open it."""

    site_path = "site_id"
    worker_path = "document__worker_id"

    document = models.ForeignKey(Document, models.PROTECT, "+")
    site_id = models.BigIntegerField()

    def __str__(self) -> str:
        return f"{self.document_id}: {self.site_id}"

    @classmethod
    def beyond_scope(cls) -> "models.QuerySet[SiteShown]":
        scope = current_scope()
        if not scope.is_review:
            return cls._base_manager.none()
        others = cls._base_manager.exclude(operator__in=scope.operator_ids)
        return others.exclude(site_id__in=scope.site_ids)


class Counter(models.Model):
    """The last number given in a series. It outlives documents that were disposed of."""

    operator = models.ForeignKey("accounts.Organisation", models.PROTECT, "+")
    series = models.CharField(max_length=20)
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["operator", "series"], name="one_counter")]

    def __str__(self) -> str:
        return f"{self.series}-{self.last:04d}"


class Manuscript(models.Model):
    """A document's content as fixed at issue, kept until its PDF is stored."""

    document = models.OneToOneField(Document, models.PROTECT, primary_key=True, related_name="+")
    html = models.TextField()
    #: Data files to embed in the PDF, by name.
    data = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.document)


class Pdf(StoredFile, Frozen):
    parent_field = "document"
    site_path = "operator__sites"
    worker_path = "document__worker_id"

    document = models.OneToOneField(Document, models.PROTECT, related_name="pdf")
    is_sealed = models.BooleanField(_("sealed"), default=False)

    class Meta:
        verbose_name = _("PDF")

    def __str__(self) -> str:
        return f"{self.document.number}.pdf"

    def is_visible(self) -> bool:
        return self.document.is_visible()
