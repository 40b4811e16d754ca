from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db.models import prefetch_related_objects
from django.utils import timezone
from django.utils.text import format_lazy
from django.utils.translation import pgettext_lazy

from emfreg.core.display import Status
from emfreg.core.validators import CLOCK_TOLERANCE
from emfreg.exposure.engine.levels import PlaceHistory, histories
from emfreg.rules.clock import local_date
from emfreg.rules.decree.intensity import Intensity, intensity_of
from emfreg.rules.decree.places import PlaceClass, Uncertainty, classify
from emfreg.rules.decree.time_left import permitted_hours
from emfreg.rules.fields import Audience
from emfreg.rules.levels import Period
from emfreg.sources.models import Place, Source
from emfreg.surveys.assessment import judge
from emfreg.surveys.models import PlaceResult, Protocol
from emfreg.surveys.queries import counting_between, latest_words


@dataclass(frozen=True)
class PlaceLevels:
    """A place at one moment, with its sources as they ran then."""

    place: Place
    history: PlaceHistory
    period: Period
    #: Those that the levels come from.
    protocols: Sequence[Protocol]

    @cached_property
    def result(self) -> PlaceResult:
        """Unsaved: share at the planned use, conformity, EU share and verdict, and their badges."""
        margins = [Uncertainty(0), *(protocol.margin for protocol in self.protocols)]
        margin = max(margins, key=lambda each: each.power_ratio)
        return judge(self.place, self.period, {s.pk: s for s in self.history.sources}, margin)

    @property
    def intensity(self) -> Intensity:
        """For workers."""
        return self.history.field_during(self.period).intensity

    @property
    def provisional(self) -> bool:
        return self.period.provisional

    @property
    def controlled(self) -> bool:
        """Whether the entry conditions of § 6 apply."""
        return self.history.field_during(self.period).controlled

    @cached_property
    def needs_marking(self) -> bool:
        """§ 5(3)(d), by the levels that are known: an unmeasured source can only add to them."""
        workers = intensity_of(self.period.components, Audience.WORKERS)
        public = intensity_of(self.period.components, Audience.PUBLIC)
        return classify(workers, public) not in (None, PlaceClass.FREE)

    @property
    def place_class(self) -> PlaceClass | None:
        return PlaceClass(self.result.place_class) if self.result.place_class else None

    @property
    def class_status(self) -> Status:
        status = self.result.class_status
        if not self.provisional:
            return status
        label = format_lazy("{} ({})", status.label, pgettext_lazy("levels", "provisional"))
        return Status(label, "warn" if status.tone == "good" else status.tone)

    @property
    def permitted_hours(self) -> float | None:
        return permitted_hours(self.intensity)

    @property
    def public_share(self) -> float | None:
        """Of a week (§ 4(5)). None where the public has no place; patients are exempt (§ 4(6))."""
        return self.result.share if self.place.use == Place.Use.PUBLIC else None

    @property
    def unmeasured(self) -> list[Source]:
        """The sources that run without a level here."""
        return [s for s in self.history.sources if s.pk in self.period.sources_without_level]


class LevelLog:
    """Answers, without further queries, what the levels were at any moment of a period."""

    def __init__(
        self,
        places: Iterable[Place],
        since: datetime,
        until: datetime,
        loaded: Iterable[Source] = (),
    ) -> None:
        self._since, self._until = since, until
        self._places = {place.pk: place for place in places}
        prefetch_related_objects(list(self._places.values()), "operator")
        self._histories = histories(self._places, since, until, loaded)
        self._protocols = Protocol._base_manager.order_by().in_bulk(
            {
                each.protocol_id
                for history in self._histories.values()
                for each in counting_between(history.measurements, since, until)
            }
        )
        self._judged: dict[tuple[Period, tuple[int, ...]], PlaceLevels] = {}

    def covers(self, at: datetime) -> bool:
        return self._since <= at <= self._until

    def at(self, at: datetime, *, full_power: bool = False) -> dict[int, PlaceLevels]:
        found = {}
        for pk, history in self._histories.items():
            timeline = history.at_full_power(local_date(at)) if full_power else history.timeline
            words = latest_words(history.measurements, at).values()
            period, ids = timeline.at(at), tuple(dict.fromkeys(each.protocol_id for each in words))
            if (period, ids) not in self._judged:
                place, protocols = self._places[pk], [self._protocols[each] for each in ids]
                self._judged[period, ids] = PlaceLevels(place, history, period, protocols)
            found[pk] = self._judged[period, ids]
        return found


def place_levels(
    places: Iterable[Place], at: datetime | None = None, *, full_power: bool = False
) -> dict[int, PlaceLevels]:
    """By the id of the place.

    With `full_power`, as if every source that is not decommissioned ran: what a sign must warn of.
    """
    # A state entered as of "now" may be timed by a watch that runs a little ahead.
    at = at or timezone.now() + CLOCK_TOLERANCE
    return LevelLog(places, at, at).at(at, full_power=full_power)
