"""An exceedance up to a moment, judged against § 4(2) to (4)."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from emfreg.accounts.models import Organisation
from emfreg.core.display import Status
from emfreg.exceedances.models import (
    Discussion,
    PublicExceedance,
    PublicMeasure,
)
from emfreg.rules.clock import local_date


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


@dataclass(frozen=True)
class PublicCourse:
    """Made by `queries.public_courses`."""

    exceedance: PublicExceedance
    at: datetime

    @property
    def is_historical(self) -> bool:
        end = self.exceedance.end
        return end is not None and local_date(end) < self.exceedance.operator.records_from

    @cached_property
    def discussions(self) -> list[Discussion]:
        today = local_date(self.at)
        return [each for each in self.exceedance.discussions.all() if each.held_on <= today]

    @cached_property
    def measures(self) -> list[PublicMeasure]:
        today = local_date(self.at)
        return [each for each in self.exceedance.measures.all() if each.taken_on <= today]

    @property
    def bodies_not_consulted(self) -> list[Organisation]:
        site = self.exceedance.place.site
        offices = [
            (site.institute, any(each.as_institute for each in self.discussions)),
            (site.authority, any(each.as_authority for each in self.discussions)),
        ]
        return list(dict.fromkeys(body for body, is_done in offices if not is_done))

    @property
    def shortfalls(self) -> list[Shortfall]:
        if self.exceedance.withdrawal_reason or self.at < self.exceedance.start:
            return []
        found = {
            Shortfall.NOT_DISCUSSED: self.bodies_not_consulted,
            Shortfall.NO_MEASURES: not self.measures,
        }
        return [shortfall for shortfall, holds in found.items() if holds]

    @property
    def lasts(self) -> bool:
        return self.exceedance.end is None or self.at < self.exceedance.end

    @property
    def is_open(self) -> bool:
        return not self.exceedance.withdrawal_reason and (self.lasts or bool(self.shortfalls))

    @property
    def status(self) -> Status:
        if self.exceedance.withdrawal_reason:
            return Status(pgettext("exceedance", "Withdrawn"), "idle")
        if self.at < self.exceedance.start:
            return Status(pgettext("exceedance", "Planned"), "warn")
        if self.shortfalls:
            return Status(self.shortfalls[0].label, "bad")
        if self.lasts:
            return Status(pgettext("exceedance", "Still lasts"), "warn")
        return Status(pgettext("exceedance", "Discussed and ended"), "good")
