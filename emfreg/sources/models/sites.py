from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core.models import Record


class Site(Record):
    site_path = "pk"

    operator = models.ForeignKey(
        Organisation, models.PROTECT, "sites", verbose_name=_("operator"), editable=False
    )
    name = models.CharField(_("name"), max_length=200)
    address = models.TextField(_("address"), blank=True)
    institute = models.ForeignKey(
        Organisation,
        models.PROTECT,
        "sites_as_institute",
        verbose_name=_("hygiene institute"),
        help_text=_("Approves the operating rules (§ 5(3)(b))."),
    )
    authority = models.ForeignKey(
        Organisation,
        models.PROTECT,
        "sites_as_authority",
        verbose_name=_("state authority"),
        help_text=_("Gives the binding opinion and is told of faults (§ 5(3)(b), (c))."),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("site")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("sources:site", args=[self.pk])

    @property
    def bodies(self) -> list[Organisation]:
        """Both supervising bodies; one, if a single organisation is both."""
        return list(dict.fromkeys([self.institute, self.authority]))
