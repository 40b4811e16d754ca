"""What every set of limits offers. Each set is judged alone; their figures are never merged."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from emfreg.rules.errors import Message
from emfreg.rules.fields import Audience, Component
from emfreg.rules.shares import rounded
from emfreg.rules.units import Quantity


@dataclass(frozen=True)
class Stay:
    """Time spent in components that act at once."""

    components: tuple[Component, ...]
    hours: float
    exceptional: bool = False


@dataclass(frozen=True)
class Judgement:
    share: float
    verdict: str
    details: Mapping[str, bool | int] = field(default_factory=dict)
    warnings: tuple[Message, ...] = ()

    def as_json(self) -> dict[str, object]:
        return {"share": rounded(self.share), "verdict": str(self.verdict), **self.details}


@dataclass(frozen=True)
class Curve:
    """A limit as (Hz, level) points, to be joined by straight lines on logarithmic axes."""

    label: Message
    points: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class RuleSet:
    """`judge` takes the stays of one cycle, whose limits apply, and the cycle's shifts."""

    key: str
    act: Mapping[Audience, Message]
    caveat: Message
    judge: Callable[[Sequence[Stay], Audience, int], Judgement]
    limit_curves: Callable[[Audience, Quantity], list[Curve]]
