from django.db import models
from django.utils.translation import gettext_lazy as _


class Shortfall(models.TextChoices):
    """The findings, most urgent first."""

    NOT_REPORTED = "not_reported", _("Not reported to both bodies")
    NO_AGREED_PLAN = "no_agreed_plan", _("No agreed plan")
    NOT_MADE_GOOD = "not_made_good", _("The plan does not make it good")
    EXPOSED_IN_FREE_SHIFT = "exposed_in_free_shift", _("Exposure in a shift planned free")
    BEYOND_TENFOLD = "beyond_tenfold", _("More than tenfold")
    NOT_DISCUSSED = "not_discussed", _("Not discussed with both bodies")
    NO_MEASURES = "no_measures", _("No measures recorded")

    @property
    def clause(self) -> str:
        if self in (Shortfall.NOT_DISCUSSED, Shortfall.NO_MEASURES):
            return "4(4)"
        return "4(2)" if self == Shortfall.BEYOND_TENFOLD else "4(3)"
