"""Who may use each route. An app lists its own in `tests/<app>/routes.py`."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from django.urls import reverse

# Written out rather than imported, so that the table checks the views and does not echo them.
ADMIN = {"admin"}
OFFICERS = {"admin", "staff"}
WORKER = {"worker_user"}
INSTITUTE = {"institute_reviewer"}
AUTHORITY = {"authority_reviewer"}
REVIEWERS = INSTITUTE | AUTHORITY
READERS = OFFICERS | REVIEWERS
MEMBERS = READERS | WORKER
PUBLIC = MEMBERS | {"outsider", "foreign_reviewer", "signed_out"}


@dataclass(frozen=True)
class Route:
    name: str
    #: Names of the `World` users who are let in.
    allowed: set
    #: Makes what the URL names: a record, one argument, or a list of arguments.
    target: Callable | None = None

    def url(self, world):
        made = self.target(world) if self.target else []
        arguments = made if isinstance(made, list) else [made]
        return reverse(self.name, args=[getattr(each, "pk", each) for each in arguments])

    def admits(self, visitor):
        """With no record in the URL, people of other organisations get their own such page."""
        counterparts = {"outsider": ADMIN, "foreign_reviewer": REVIEWERS}
        if self.target is None and visitor in counterparts:
            return bool(self.allowed & counterparts[visitor])
        return visitor in self.allowed


@dataclass(frozen=True)
class Call:
    """One operation of the API, where only a token counts."""

    method: str
    route: str
    #: The roles of the operator's tokens that are let in.
    allowed: set
    target: Callable | None = None
    body: Callable | None = None
    status: int = 200
    #: Its body names no record, so another operator's token may send it too.
    is_open_to_others: bool = False

    @property
    def name(self):
        return f"api:v1:{self.route}"

    def url(self, world):
        return Route(self.name, set(), self.target).url(world)


def all_routes():
    apps = sorted(path.parent.name for path in Path(__file__).parent.glob("*/routes.py"))
    return [route for app in apps for route in import_module(f"tests.{app}.routes").ROUTES]
