"""Which columns of an unknown table hold what. Stored as JSON, to be used again."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Self


@dataclass(frozen=True)
class MeterMapping:
    """Each text is a heading of the file, or empty when there is no such column.

    Places by bands have `bands`: each heading with its edges in Hz, or None for broadband.
    One reading a row has `level`, and is broadband unless it also has `frequency`.
    """

    place: str = ""
    date: str = ""
    time: str = ""
    frequency: str = ""
    level: str = ""
    unit: str = ""
    bands: Mapping[str, tuple[float, float] | None] = field(default_factory=dict)

    @property
    def headings(self) -> dict[str, str]:
        """The columns other than bands that the file has, by their role."""
        return {role: name for role, name in vars(self).items() if name and role != "bands"}

    def to_json(self) -> dict[str, Any]:
        bands = {heading: edges and list(edges) for heading, edges in self.bands.items()}
        return asdict(self) | {"bands": bands}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        bands = {heading: edges and tuple(edges) for heading, edges in stored["bands"].items()}
        return cls(**{**stored, "bands": bands})
