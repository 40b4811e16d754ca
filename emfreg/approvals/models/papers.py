from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.models import Fact, Frozen
from emfreg.core.validators import not_in_future
from emfreg.sources.models import Place, Site, Source


class OpinionRequest(Frozen):
    """Asks the state authority for its binding opinion before operation (§ 5(3)(b))."""

    parent_field = "site"
    site_path = "site"

    site = models.ForeignKey(Site, models.PROTECT, "+", verbose_name=_("site"), editable=False)
    sources = models.ManyToManyField(Source, related_name="+", verbose_name=_("sources"))
    purpose = models.TextField(_("how the sources will be used"), blank=True)

    class Meta:
        verbose_name = _("request for a binding opinion")

    def __str__(self) -> str:
        return gettext("Request for a binding opinion, %(day)s") % {
            "day": text.day(self.entered_at)
        }

    def get_absolute_url(self) -> str:
        return reverse("approvals:opinion", args=[self.pk])


class Regime(Frozen):
    """Who may enter a marked place, and how (§ 5(3)(d)). The latest one agreed holds."""

    parent_field = "place"
    site_path = "place__site"

    place = models.ForeignKey(Place, models.PROTECT, "regimes", editable=False)
    terms = models.TextField(
        _("regime"), help_text=_("Who may enter, for how long, and how others are kept out.")
    )

    class Meta:
        ordering = ["pk"]
        verbose_name = _("regime")

    def __str__(self) -> str:
        return gettext("Regime of %(place)s") % {"place": self.place}


class TypeApproval(Fact):
    """The health minister's approval of a source's type or import (§ 5(2))."""

    class Kind(models.TextChoices):
        TYPE = "type", _("Type approval")
        IMPORT = "import", _("Import approval")

    parent_field = "source"
    site_path = "source__site"

    source = models.ForeignKey(Source, models.PROTECT, "type_approvals", editable=False)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind, default=Kind.TYPE)
    reference = models.CharField(_("reference number"), max_length=100)
    issued_on = models.DateField(_("date of the decision"), validators=[not_in_future])

    class Meta:
        ordering = ["issued_on", "pk"]
        verbose_name = _("minister's approval")

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.reference}"
