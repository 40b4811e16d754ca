"""Typed components judged under both sets of limits, which are never merged."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from emfreg.core.display import Status
from emfreg.exposure import labels
from emfreg.rules.assess import Row, assess
from emfreg.rules.decree.intensity import intensity_of
from emfreg.rules.decree.time_left import permitted_hours
from emfreg.rules.decree.totals import Verdict
from emfreg.rules.fields import Audience, Component
from emfreg.rules.registry import RULE_SETS
from emfreg.rules.ruleset import Judgement
from emfreg.surveys import labels as verdicts
from emfreg.surveys.plots import limits_plot


@dataclass(frozen=True)
class Calculation:
    rows: Sequence[Row]
    audience: Audience
    decree: Judgement
    eu: Judgement

    @property
    def acts(self) -> dict[str, str]:
        return {
            "decree": verdicts.act("1993", self.audience),
            "eu": verdicts.act("eu", self.audience),
        }

    @property
    def decree_share(self) -> str:
        unassessed = any(intensity_of(each, self.audience).unassessed for each in self._stays())
        return labels.share(self.decree.share, unassessed=unassessed)

    @property
    def decree_status(self) -> Status:
        return labels.VERDICTS[Verdict(self.decree.verdict)]

    @property
    def eu_status(self) -> Status:
        return verdicts.eu_status(self.eu.verdict, self.audience)

    @property
    def permitted_times(self) -> list[tuple[str, str]]:
        """For each set of simultaneous rows on its own: per shift, or per day for the public."""
        return [
            (
                " + ".join(map(labels.component, each)),
                verdicts.permitted_time(permitted_hours(intensity_of(each, self.audience))),
            )
            for each in self._stays()
        ]

    @property
    def plot(self) -> str:
        return limits_plot([each for stay in self._stays() for each in stay], self.audience)

    def _stays(self) -> list[list[Component]]:
        return [
            [Component.at(row.hz, row.level, row.antenna) for row in rows]
            for _label, rows in groupby(self.rows, key=attrgetter("stay"))
        ]


def calculate(rows: Sequence[Row], audience: Audience, shifts: int) -> Calculation:
    """Every row has a `stay` label, and simultaneous rows follow one another."""
    decree, eu = (assess(rows, RULE_SETS[key], audience, shifts) for key in ("1993", "eu"))
    return Calculation(rows, audience, decree, eu)
