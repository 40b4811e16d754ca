"""A fault's course up to a moment, judged against § 5(3)(c)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import TypeVar

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from emfreg.core.display import Status
from emfreg.faults.models import (
    Fault,
    InterimMeasure,
    OutsideReport,
    Removal,
    RemovalDate,
    Step,
    Upgrade,
)
from emfreg.outbox.models import Notice
from emfreg.rules import deadlines
from emfreg.rules.clock import elapsed_hours, local_date
from emfreg.sources import queries as sources
from emfreg.sources.models import SourceState

StepT = TypeVar("StepT", bound=Step)

# Each of these notices gives the whole of what is known, so any one of them reports the fault.
REPORTED = "faults/notices/reported"
UPDATED = "faults/notices/updated"
REMOVED = "faults/notices/removed"


class Shortfall(models.TextChoices):
    NOT_REPORTED = "not_reported", _("The authority has not been told")
    NO_INTERIM_MEASURE = "no_interim_measure", _("No interim measure")
    DATE_NOT_TOLD = "date_not_told", _("Removal date not told")
    DATE_PASSED = "date_passed", _("Removal date passed")
    REPORTED_LATE = "reported_late", _("Reported late")


@dataclass(frozen=True)
class Course:
    """Made by `queries.courses`, which loads all that it reads."""

    fault: Fault
    at: datetime
    notices: Sequence[Notice]
    #: Ids of the protective measures that the authority had agreed to by `at`.
    agreed_measure_ids: frozenset[int]

    @cached_property
    def upgrade(self) -> Upgrade | None:
        return next(iter(self._so_far(self.fault.upgrade_set.all())), None)

    @cached_property
    def outside_reports(self) -> list[OutsideReport]:
        return self._so_far(self.fault.outsidereport_set.all())

    @cached_property
    def measures(self) -> list[InterimMeasure]:
        return self._so_far(self.fault.interimmeasure_set.all())

    @cached_property
    def removal_dates(self) -> list[RemovalDate]:
        return self._so_far(self.fault.removaldate_set.all())

    @cached_property
    def removal(self) -> Removal | None:
        return next(iter(self._so_far(self.fault.removal_set.all())), None)

    @property
    def removal_date(self) -> RemovalDate | None:
        return self.removal_dates[-1] if self.removal_dates else None

    @property
    def raises_exposure(self) -> bool:
        return self.fault.raises_exposure or self.upgrade is not None

    @property
    def known_at(self) -> datetime:
        """When the time for reporting began to run."""
        return self.upgrade.happened_at if self.upgrade else self.fault.found_at

    @cached_property
    def reported_at(self) -> datetime | None:
        told = [report.happened_at for report in self.outside_reports]
        return min([*told, *self._deliveries(self.notices)], default=None)

    @property
    def hours_to_report(self) -> float:
        """How long the report took, or has taken so far."""
        return max(elapsed_hours(self.known_at, self.reported_at or self.at), 0)

    @property
    def is_late(self) -> bool:
        reported_at = self.reported_at or self.at
        return deadlines.fault_report_is_late(self.known_at, reported_at, self.fault.grace)

    @cached_property
    def source_state(self) -> SourceState | None:
        return sources.state_at(self.fault.source, self.at)

    @property
    def source_is_gone(self) -> bool:
        state = self.source_state
        return state is not None and state.state == SourceState.State.DECOMMISSIONED

    @property
    def is_open(self) -> bool:
        return self.removal is None and not self.source_is_gone

    @property
    def is_withdrawn(self) -> bool:
        return hasattr(self.fault, "correction")

    @property
    def is_contained(self) -> bool:
        """Judged by how the source really runs: a stop counts only until it is started again."""
        state = self.source_state
        if state is None or not state.is_running:
            return True
        if state.state == SourceState.State.REDUCED and state.since >= self.fault.found_at:
            return True
        return any(measure.pk in self.agreed_measure_ids for measure in self.measures)

    @property
    def date_is_told(self) -> bool:
        """Whether the authority knows the current removal date, or that the fault is removed."""
        return any(self._is_told(step) for step in (self.removal_date, self.removal) if step)

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        """Most urgent first. A fault that does not raise exposure has none."""
        if self.is_withdrawn or not self.raises_exposure:
            return []
        has_passed = self.removal_date and self.removal_date.due_on < local_date(self.at)
        found = {
            Shortfall.NOT_REPORTED: self.reported_at is None,
            Shortfall.NO_INTERIM_MEASURE: self.is_open and not self.is_contained,
            Shortfall.DATE_PASSED: self.is_open and has_passed,
            Shortfall.DATE_NOT_TOLD: not self.source_is_gone and not self.date_is_told,
            Shortfall.REPORTED_LATE: self.reported_at and self.is_late,
        }
        return [shortfall for shortfall, holds in found.items() if holds]

    @property
    def status(self) -> Status:
        if self.is_withdrawn:
            return Status(pgettext("fault", "Withdrawn"), "idle")
        # Nothing can mend a late report, so it does not hide how things stand.
        if pressing := [each for each in self.shortfalls if each != Shortfall.REPORTED_LATE]:
            return Status(pressing[0].label, "bad")
        if self.removal:
            return Status(pgettext("fault", "Removed"), "good")
        return Status(pgettext("fault", "Awaiting removal"), "warn")

    def _so_far(self, steps: Iterable[StepT]) -> list[StepT]:
        return [step for step in steps if step.happened_at <= self.at]

    def _deliveries(self, notices: Iterable[Notice]) -> list[datetime]:
        first = (
            each.first_delivery for each in notices if each.kind in (REPORTED, UPDATED, REMOVED)
        )
        return [each.delivered_at for each in first if each and each.delivered_at <= self.at]

    def _is_told(self, step: Step) -> bool:
        later_notices = (each for each in self.notices if each.entered_at >= step.entered_at)
        return bool(self._deliveries(later_notices)) or any(
            report.told_removal_date and report.happened_at >= step.happened_at
            for report in self.outside_reports
        )
