"""An exceedance for the public, judged against § 4(4)."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.utils.translation import pgettext

from emfreg.accounts.models import Organisation
from emfreg.core.display import Status
from emfreg.exceedances.course.shortfalls import Shortfall
from emfreg.exceedances.models import (
    Discussion,
    PublicExceedance,
    PublicMeasure,
)
from emfreg.rules.clock import local_date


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
