from collections import Counter, defaultdict
from dataclasses import dataclass, field

from emfreg.keeping.discrepancies import Discrepancy, Kind

#: Further discrepancies of one organisation are only counted.
MOST_NAMED = 1000


@dataclass
class Report:
    entries: int = 0
    records: int = 0
    files: int = 0
    #: By organisation, or under None for the whole installation.
    named: defaultdict[int | None, list[Discrepancy]] = field(
        default_factory=lambda: defaultdict(list)
    )
    counts: Counter[int | None] = field(default_factory=Counter)
    #: Sequence and hash at the end of each chain that was found whole.
    heads: dict[int, tuple[int, str]] = field(default_factory=dict)

    def add(self, organisation_id: int | None, kind: Kind, subject: str, detail: str = "") -> None:
        self.counts[organisation_id] += 1
        if self.counts[organisation_id] <= MOST_NAMED:
            self.named[organisation_id].append(Discrepancy(kind.value, subject, detail))

    @property
    def is_clean(self) -> bool:
        return not self.counts
