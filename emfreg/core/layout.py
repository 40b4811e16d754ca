"""Parts of a page. Later apps add panels to the pages of earlier ones from `panels` modules."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise
from django_tables2 import LazyPaginator

from emfreg.core.access import READERS, Role, actor_of, may_open
from emfreg.core.display import Row
from emfreg.core.models import Tracked
from emfreg.core.tables import Table

TrackedT = TypeVar("TrackedT", bound=Tracked)
#: From this order on, a panel with nothing to show steps aside.
MINOR_ORDER = 50
#: How many rows a log shows until the reader asks for all.
LATEST_ROWS = 6


@dataclass(frozen=True)
class Action:
    """A button. It is shown only to roles that its page admits."""

    label: StrOrPromise
    url: str
    primary: bool = False

    @classmethod
    def to(
        cls,
        label: StrOrPromise,
        route: str,
        *args: object,
        query: dict[str, Any] | None = None,
        primary: bool = False,
    ) -> "Action":
        return cls(label, reverse(route, args=args, query=query), primary)


def permitted(request: HttpRequest, actions: Iterable[Action]) -> list[Action]:
    return [action for action in actions if may_open(request, action.url)]


@dataclass(frozen=True)
class Panel:
    """A titled box that shows labelled rows, a table, a template, or else its `empty` text."""

    title: StrOrPromise
    anchor: str = ""
    help: StrOrPromise = ""
    rows: Sequence[Row] = ()
    table: Table | None = None
    template: str = ""
    context: dict[str, Any] = field(default_factory=dict)
    empty: StrOrPromise = ""
    actions: Sequence[Action] = ()
    side: bool = False
    #: The table is newest first and grows with the years. It needs an `anchor`.
    is_log: bool = False

    @property
    def is_empty(self) -> bool:
        return not (self.rows or self.template or self.has_table_rows)

    @property
    def has_table_rows(self) -> bool:
        return self.table is not None and bool(self.table.paginated_rows)


Builder = Callable[[HttpRequest, TrackedT], Panel | None]
_builders: list[tuple[int, type[Tracked], frozenset[Role], Builder[Any]]] = []


def panel(
    model: type[TrackedT], *, order: int, roles: frozenset[Role] = READERS
) -> Callable[[Builder[TrackedT]], Builder[TrackedT]]:
    """Show the function's panel on the pages of a model and of its subclasses."""

    def register(build: Builder[TrackedT]) -> Builder[TrackedT]:
        _builders.append((order, model, roles, build))
        _builders.sort(key=lambda entry: entry[0])
        return build

    return register


def panels_for(request: HttpRequest, record: Tracked) -> list[Panel]:
    actor = actor_of(request)
    built = (
        (order, build(request, record))
        for order, model, roles, build in _builders
        if isinstance(record, model) and actor is not None and actor.has(roles)
    )
    shown = ((order, _shortened(request, each)) for order, each in built if each is not None)
    return [
        replace(each, side=True) if order >= MINOR_ORDER and each.is_empty else each
        for order, each in shown
    ]


def _shortened(request: HttpRequest, log: Panel) -> Panel:
    if not log.is_log or log.table is None or request.GET.get("all") == log.anchor:
        return log
    log.table.paginate(LazyPaginator, per_page=LATEST_ROWS)
    if not log.table.page.has_next():
        return log
    everything = Action(gettext("Show all"), f"{request.path}?all={log.anchor}#{log.anchor}")
    return replace(log, actions=[*log.actions, everything])
