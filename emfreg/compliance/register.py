"""What the checks read that does not depend on the moment, loaded once for the scope."""

from datetime import date, datetime
from functools import cached_property

from emfreg.accounts.models import Organisation
from emfreg.approvals.queries import RegimeLog
from emfreg.core.scoping import operators_in_scope
from emfreg.exposure.queries import LevelLog, PlaceLevels
from emfreg.faults.models import Fault, Removal
from emfreg.faults.queries import FaultLog
from emfreg.rules.clock import start_of_day
from emfreg.sources import queries as sources
from emfreg.sources.models import Place, Source, SourceState
from emfreg.sources.queries import MaintenanceLog, SignLog
from emfreg.surveys import queries as surveys


class Register:
    def __init__(self) -> None:
        self._faults: dict[date, FaultLog] = {}
        self._maintenance: dict[date, MaintenanceLog] = {}
        self._levels: LevelLog | None = None

    def load_period(self, since: datetime, until: datetime) -> None:
        """Before asking about many moments between these two."""
        self._levels = LevelLog(self.places, since, until, self.sources)
        self.protocols.load_period(since, until)

    def faults_since(self, day: date) -> FaultLog:
        """Those not removed before that day."""
        if day not in self._faults:
            removed = Removal.objects.filter(happened_at__lt=start_of_day(day))
            self._faults[day] = FaultLog(Fault.objects.exclude(pk__in=removed.values("fault")))
        return self._faults[day]

    def maintenance_since(self, day: date) -> MaintenanceLog:
        if day not in self._maintenance:
            self._maintenance[day] = MaintenanceLog(self.sources, day)
        return self._maintenance[day]

    def levels_at(self, at: datetime) -> dict[int, PlaceLevels]:
        """Of each place, with all its sources at full power."""
        if not (self._levels and self._levels.covers(at)):
            self._levels = LevelLog(self.places, at, at, self.sources)
        return self._levels.at(at, full_power=True)

    def states_at(self, at: datetime) -> dict[int, SourceState | None]:
        return {pk: sources.state_among(history, at) for pk, history in self.states.items()}

    @cached_property
    def operators(self) -> dict[int, Organisation]:
        return operators_in_scope().in_bulk()

    @cached_property
    def sources(self) -> list[Source]:
        return list(Source.objects.prefetch_related("states"))

    @cached_property
    def states(self) -> dict[int, list[SourceState]]:
        return {source.pk: sources.state_history(source) for source in self.sources}

    @cached_property
    def first_runs(self) -> dict[int, datetime | None]:
        return {source.pk: sources.first_run(source) for source in self.sources}

    @cached_property
    def places(self) -> list[Place]:
        places = list(Place.objects.all())
        for place in places:
            place.operator = self.operators[place.operator_id]
        return places

    @cached_property
    def test_debts(self) -> list[surveys.Debt]:
        return list(surveys.debts(self.sources))

    @cached_property
    def ever_failed(self) -> set[int]:
        return surveys.ever_failed(self.states)

    @cached_property
    def protocols(self) -> surveys.ProtocolLog:
        return surveys.ProtocolLog(self.states)

    @cached_property
    def signs(self) -> SignLog:
        return SignLog([place.pk for place in self.places])

    @cached_property
    def regimes(self) -> RegimeLog:
        return RegimeLog(place.pk for place in self.places)

    @cached_property
    def programme_days(self) -> dict[int, date]:
        return sources.programme_days([place.pk for place in self.places])
