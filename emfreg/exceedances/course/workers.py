"""A worker's exceedance, judged against § 4(2) and (3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core.display import Status
from emfreg.exceedances.course.shortfalls import Shortfall
from emfreg.exceedances.models import (
    Assessment,
    Exceedance,
    Report,
    SiteConcerned,
)
from emfreg.exceedances.progress import Progress
from emfreg.outbox.models import Notice
from emfreg.rules.clock import local_date, start_of_day
from emfreg.rules.decree.totals import CycleTotals
from emfreg.sources.models import Site

REPORTED = "exceedances/notices/reported"


@dataclass(frozen=True)
class Course:
    """Made by `queries.courses`, which loads all that it reads."""

    exceedance: Exceedance
    at: datetime
    #: The cycle as corrected to date; None once it has no stays.
    totals: CycleTotals | None
    notices: Sequence[Notice]
    plans: Sequence[Progress]

    @cached_property
    def assessment(self) -> Assessment:
        return self.exceedance.assessments[-1]

    @property
    def is_withdrawn(self) -> bool:
        return not self.assessment.is_exceedance

    @property
    def is_historical(self) -> bool:
        return local_date(self.assessment.occurred_at) < self.exceedance.operator.records_from

    @property
    def share(self) -> float:
        return self.totals.share if self.totals else 0

    @property
    def shifts_needed(self) -> int:
        return self.totals.free_shifts if self.totals else 0

    @property
    def warnings(self) -> list[str]:
        if self.totals is None or self.is_withdrawn:
            return []
        totals = self.totals
        found = {
            gettext("A ceiling was passed."): totals.over_ceiling,
            gettext("Even the tenfold allowance of § 4(2) was passed."): totals.beyond_tenfold,
            gettext(
                "A single shift was above ten times the limit. § 4(2) can also be read per shift, "
                "so the authority may hold the allowance to be passed."
            ): totals.shift_beyond_tenfold and not totals.beyond_tenfold,
            gettext(
                "Some exposure in this cycle is unassessed, so the true share may be higher."
            ): totals.unassessed_hours,
        }
        return [warning for warning, holds in found.items() if holds]

    @cached_property
    def sites(self) -> list[SiteConcerned]:
        return [each for each in self.exceedance.sites_concerned.all() if each.applies]

    @property
    def bodies(self) -> list[Organisation]:
        return list(dict.fromkeys(body for each in self.sites for body in each.site.bodies))

    @property
    def deciding_sites(self) -> list[Site]:
        """One for each authority that must agree to a plan."""
        return list({each.site.authority_id: each.site for each in self.sites}.values())

    @cached_property
    def reports(self) -> list[Report]:
        return [each for each in self.exceedance.reports.all() if self._still_counts(each)]

    @cached_property
    def report_notices(self) -> list[Notice]:
        return [each for each in self.notices if each.kind == REPORTED and self._still_counts(each)]

    @cached_property
    def bodies_not_told(self) -> list[Organisation]:
        """A report to a site's earlier body stays good when another takes its place."""
        told = {
            notice.recipient_id
            for notice in self.report_notices
            if notice.first_delivery and notice.first_delivery.delivered_at <= self.at
        }
        for report in self.reports:
            if report.on_paper_on and start_of_day(report.on_paper_on) <= self.at:
                told.update(body.pk for body in report.bodies.all())
        offices = [(each.site.institute, each.institute_id) for each in self.sites]
        offices += [(each.site.authority, each.authority_id) for each in self.sites]
        return list(dict.fromkeys(body for body, then in offices if not told & {body.pk, then}))

    @property
    def undelivered(self) -> list[Notice]:
        return [each for each in self.report_notices if each.recipient in self.bodies_not_told]

    @cached_property
    def agreed(self) -> Progress | None:
        return next((each for each in reversed(self.plans) if each.is_agreed), None)

    @property
    def proposed(self) -> Progress | None:
        """The latest plan, while the authority has yet to decide."""
        latest = self.plans[-1] if self.plans else None
        return latest if latest and not (latest.is_agreed or latest.is_refused) else None

    @property
    def live_plans(self) -> list[Progress]:
        """Those whose free shifts are to be kept."""
        return [] if self.is_withdrawn else [each for each in (self.agreed, self.proposed) if each]

    @property
    def is_made_good(self) -> bool:
        """A ceiling passed with a share within the limit leaves nothing to make good."""
        return not self.shifts_needed or bool(self.agreed and self.agreed.is_complete)

    @property
    def is_open(self) -> bool:
        return not self.is_withdrawn and (bool(self.bodies_not_told) or not self.is_made_good)

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        if self.is_withdrawn:
            return []
        agreed, is_owed = self.agreed, not self.is_made_good
        found = {
            Shortfall.NOT_REPORTED: self.bodies_not_told,
            Shortfall.NO_AGREED_PLAN: is_owed and not agreed,
            Shortfall.NOT_MADE_GOOD: is_owed and agreed and (agreed.has_failed or agreed.is_over),
            Shortfall.EXPOSED_IN_FREE_SHIFT: any(each.broken_shifts for each in self.live_plans),
            Shortfall.BEYOND_TENFOLD: self.totals and self.totals.beyond_tenfold,
        }
        return [shortfall for shortfall, holds in found.items() if holds]

    @property
    def status(self) -> Status:
        if self.is_withdrawn:
            return Status(pgettext("exceedance", "Withdrawn"), "idle")
        if not self.is_open:
            if self.shifts_needed:
                return Status(pgettext("exceedance", "Made good"), "good")
            return Status(pgettext("exceedance", "Reported"), "good")
        if self.proposed and not self.bodies_not_told and not self.proposed.has_failed:
            return Status(_("The plan awaits agreement"), "warn")
        # Nothing can mend the size of an exceedance, so that does not hide how things stand.
        if pressing := [each for each in self.shortfalls if each != Shortfall.BEYOND_TENFOLD]:
            return Status(pressing[0].label, "bad")
        return Status(pgettext("exceedance", "Being made good"), "warn")

    def _still_counts(self, entry: Report | Notice) -> bool:
        """Bodies that were told of a withdrawal must be told again when it opens again."""
        if self.is_withdrawn:
            return True
        return not any(
            entry.entered_at < each.entered_at <= self.at
            for each in self.exceedance.assessments
            if not each.is_exceedance
        )
