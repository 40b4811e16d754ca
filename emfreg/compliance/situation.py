"""The operators in scope at one moment: what several checks read, loaded once."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import cached_property

from django.urls import reverse
from django.utils import timezone

from emfreg.accounts.models import Organisation
from emfreg.compliance.register import Register
from emfreg.core.models import Record, Tracked
from emfreg.core.scoping import Scope, current_scope, use_scope
from emfreg.exposure.queries import PlaceLevels
from emfreg.rules.clock import local_date
from emfreg.sources.models import MaintenanceTask, Site, Source, SourceState
from emfreg.surveys import queries as surveys
from emfreg.surveys.models import Protocol

#: How long something that cannot be undone stays an open finding.
LAPSE_OPEN_FOR = timedelta(days=90)


def narrowed_to(operator: Organisation | None) -> AbstractContextManager[None]:
    """As much of one operator as the current scope covers; with none, all of the scope."""
    scope = current_scope()
    if operator is None:
        return use_scope(scope)
    only = frozenset({operator.pk})
    narrowed = Scope(worker_id=scope.worker_id, is_review=scope.is_review)
    if scope.is_unlimited or operator.pk in scope.operator_ids:
        return use_scope(replace(narrowed, operator_ids=only))
    site_ids = frozenset(Site.objects.filter(operator=operator).values_list("pk", flat=True))
    return use_scope(replace(narrowed, site_ids=site_ids, site_operator_ids=only))


def url_of(record: Tracked) -> str:
    if isinstance(record, Organisation):
        return reverse("compliance:operator", args=[record.pk])
    return record.get_absolute_url()


@dataclass
class Situation:
    register: Register
    at: datetime
    #: What cannot be undone is looked for from this day on.
    horizon: date

    @classmethod
    def as_at(cls, at: datetime | None = None, horizon: date | None = None) -> "Situation":
        at = at or timezone.now()
        return cls(Register(), at, horizon or local_date(at) - LAPSE_OPEN_FOR)

    @cached_property
    def day(self) -> date:
        return local_date(self.at)

    def operator_of(self, record: Record | Organisation) -> Organisation:
        return self.register.operators[record.chain_id]

    def is_before_records(self, record: Record | Organisation, when: date | datetime) -> bool:
        return local_date(when) < self.operator_of(record).records_from

    @cached_property
    def states(self) -> dict[int, SourceState | None]:
        return self.register.states_at(self.at)

    @cached_property
    def sources(self) -> dict[int, Source]:
        """Those that were known by then and not decommissioned."""
        return {
            source.pk: source
            for source in self.register.sources
            if (
                state.state != SourceState.State.DECOMMISSIONED
                if (state := self.states[source.pk])
                else source.entered_at <= self.at
            )
        }

    @cached_property
    def running(self) -> dict[int, Source]:
        return {
            pk: source
            for pk, source in self.sources.items()
            if (state := self.states[pk]) and state.is_running
        }

    def known_since(self, source: Source) -> datetime:
        """Its first operation or, if that is still to come, its entry in the register."""
        started = self.register.first_runs[source.pk]
        return started if started and started <= self.at else source.entered_at

    @cached_property
    def protocols(self) -> dict[int, Protocol]:
        """The latest of each source."""
        latest = self.register.protocols.latest(self.at)
        return {pk: each for pk, each in latest.items() if pk in self.sources}

    @cached_property
    def owed_tests(self) -> dict[int, surveys.OwedTest]:
        owed = surveys.owed_among(self.register.test_debts, self.at)
        return {pk: each for pk, each in owed.items() if pk in self.sources}

    @cached_property
    def maintenance(self) -> list[tuple[MaintenanceTask, date]]:
        due = self.register.maintenance_since(min(self.horizon, self.day)).due(self.day)
        return [(task, day) for task, day in due if task.source_id in self.sources]

    @cached_property
    def levels(self) -> dict[int, PlaceLevels]:
        """Of each place, with all its sources at full power."""
        return self.register.levels_at(self.at)

    def measured_places(self) -> Iterator[tuple[PlaceLevels, datetime]]:
        """Each with the moment from which its levels count."""
        for levels in self.levels.values():
            if levels.protocols:
                yield levels, max(protocol.counts_from for protocol in levels.protocols)
