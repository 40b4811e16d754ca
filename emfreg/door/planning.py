"""For these people, this place and this long: who stays within the limit?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from django.utils.translation import gettext

from emfreg.core.display import Status
from emfreg.door import queries
from emfreg.door.admission import Admission, Balance, time_text
from emfreg.exposure.queries import Window
from emfreg.rules.clock import elapsed_hours
from emfreg.rules.decree.intensity import Intensity
from emfreg.rules.shares import TENFOLD, exceeds
from emfreg.sources.models import Place
from emfreg.workers.models import Worker


@dataclass(frozen=True)
class Prospect:
    """What a planned stay would mean for one worker."""

    admission: Admission
    exceptional: bool
    #: Each cycle that the stay touches, without it and with it.
    cycles: Sequence[tuple[Balance, Balance]]

    @property
    def obstacles(self) -> list[str]:
        return [each.text for each in self.admission.obstacles_for(exceptional=self.exceptional)]

    @property
    def longest(self) -> str:
        """The time left in the cycle in which the stay begins."""
        return time_text(self.admission.promised_hours(exceptional=self.exceptional))

    @property
    def status(self) -> Status:
        levels = self.admission.levels
        share = max(after.totals.share for _before, after in self.cycles)
        if self.obstacles:
            return Status(gettext("May not enter"), "bad")
        if levels.intensity.dose_per_hour and exceeds(share, TENFOLD if self.exceptional else 1):
            return Status(gettext("Would pass the limit"), "bad")
        if levels.provisional or any(after.totals.unassessed_hours for _b, after in self.cycles):
            return Status(gettext("Cannot be told"), "warn")
        if levels.intensity.over_ceiling or (levels.intensity.dose_per_hour and exceeds(share)):
            return Status(gettext("Exceeds, within the tenfold"), "warn")
        return Status(gettext("Stays within the limit"), "good")


def plan(
    workers: Sequence[Worker],
    place: Place,
    start: datetime,
    length: timedelta,
    *,
    exceptional: bool = False,
    full_power: bool = True,
) -> list[Prospect]:
    """At full power by default: a source that is off tonight will be running tomorrow."""
    end, ids = start + length, [worker.pk for worker in workers]
    pairs = [(worker, place) for worker in workers]
    found = queries.admissions(pairs, start, length, full_power=full_power)
    check_ins = [entry for each in found for entry in each.open_check_ins]
    cycles = queries.balances(ids, Window.between(start, end), check_ins)
    return [
        Prospect(
            each,
            exceptional,
            [
                (before, _with_stay(before, each.levels.intensity, start, end))
                for before in cycles[each.worker.pk]
            ],
        )
        for each in found
    ]


def _with_stay(before: Balance, intensity: Intensity, start: datetime, end: datetime) -> Balance:
    """Only what the share follows from is brought up to date."""
    hours = elapsed_hours(max(start, before.cycle.start), min(end, before.cycle.end))
    totals = replace(
        before.totals,
        ordinary_dose=before.totals.ordinary_dose + intensity.dose_per_hour * hours,
        unassessed_hours=before.totals.unassessed_hours + hours * intensity.unassessed,
    )
    return replace(before, totals=totals)
