from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Record
from emfreg.sources.models import Site, Source


class OperatingRules(Record):
    """One version of the operating rules (§ 5(3)(b)): a draft until submitted, then unchanging."""

    SECTIONS = (
        "risks",
        "equipment",
        "procedures",
        "measures",
        "banned_activities",
        "authorised_people",
        "informing",
    )

    parent_field = "site"
    site_path = "site"
    shown_to_reviewers = Q(submitted_at__isnull=False)
    closed_by = "submitted_at"

    site = models.ForeignKey(Site, models.PROTECT, "+", verbose_name=_("site"), editable=False)
    title = models.CharField(_("title"), max_length=200)
    sources = models.ManyToManyField(Source, related_name="+", verbose_name=_("sources"))
    version = models.PositiveSmallIntegerField(_("version"), default=1, editable=False)
    previous = models.OneToOneField(
        "self",
        models.PROTECT,
        related_name="following",
        verbose_name=_("previous version"),
        null=True,
        blank=True,
        editable=False,
    )
    change_note = models.TextField(_("what has changed, and why"), blank=True)
    submitted_at = models.DateTimeField(_("submitted"), null=True, blank=True, editable=False)

    risks = models.TextField(
        _("risk report"),
        blank=True,
        help_text=_("Who is exposed, where, and to what levels. Refer to the protocol."),
    )
    equipment = models.TextField(
        _("equipment"), blank=True, help_text=_("The sources, their covers and interlocks.")
    )
    procedures = models.TextField(
        _("work procedures"),
        blank=True,
        help_text=_("Each task in the field, and how long it lasts."),
    )
    measures = models.TextField(
        _("protective measures"),
        blank=True,
        help_text=_("Shielding, distances, time limits, and what to do on a fault."),
    )
    banned_activities = models.TextField(
        _("banned activities"), blank=True, help_text=_("Such as running with a cover removed.")
    )
    authorised_people = models.TextField(
        _("authorised people"), blank=True, help_text=_("Who may operate, repair and enter.")
    )
    informing = models.TextField(
        _("how staff are informed"), blank=True, help_text=_("By whom, and how often.")
    )

    class Meta:
        ordering = ["title", "-version"]
        verbose_name = _("operating rules")

    def __str__(self) -> str:
        return gettext("%(title)s, version %(version)d") % {
            "title": self.title,
            "version": self.version,
        }

    def get_absolute_url(self) -> str:
        return reverse("approvals:version", args=[self.pk])

    @property
    def is_draft(self) -> bool:
        return self.submitted_at is None

    @property
    def accepts_files(self) -> bool:
        return self.is_draft

    @property
    def shown_to_workers(self) -> bool:  # type: ignore[override]
        return not self.is_draft

    @property
    def sections(self) -> list[tuple[str, str]]:
        """Each section's heading and text."""
        fields = (field for field in self._meta.fields if field.name in self.SECTIONS)
        return [(str(field.verbose_name), getattr(self, field.name)) for field in fields]
