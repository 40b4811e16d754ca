"""Who is asking, and in which role."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from django.db import models
from django.http import HttpRequest
from django.urls import resolve
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from emfreg.accounts.models import Organisation, User


class Role(models.TextChoices):
    ADMIN = "admin", _("Operator administrator")
    STAFF = "staff", _("Operator staff")
    WORKER = "worker", _("Worker")
    INSTITUTE = "institute", _("Hygiene institute reviewer")
    AUTHORITY = "authority", _("State authority reviewer")


ADMINS = frozenset({Role.ADMIN})
OFFICERS = frozenset({Role.ADMIN, Role.STAFF})
WORKERS = frozenset({Role.WORKER})
REVIEWERS = frozenset({Role.INSTITUTE, Role.AUTHORITY})
READERS = OFFICERS | REVIEWERS
#: Who may change their own organisation and its members.
MANAGERS = ADMINS | REVIEWERS
EVERYONE = frozenset(Role)


@dataclass(frozen=True)
class Actor:
    """A user acting for one organisation."""

    user: "User"
    organisation: "Organisation"
    roles: frozenset[Role]
    worker_id: int | None = None

    def has(self, roles: frozenset[Role]) -> bool:
        return not self.roles.isdisjoint(roles)

    @property
    def is_officer(self) -> bool:
        return self.has(OFFICERS)

    @property
    def is_reviewer(self) -> bool:
        return self.has(REVIEWERS)


def actor_of(request: HttpRequest) -> Actor | None:
    return getattr(request, "actor", None)


def may_open(request: HttpRequest, url: str) -> bool:
    """Whether the page at `url` admits this user's role, so that no link leads to a refusal."""
    actor = actor_of(request)
    return actor is not None and actor.has(_roles_at(url.partition("#")[0].partition("?")[0]))


@lru_cache(maxsize=1024)
def _roles_at(path: str) -> frozenset[Role]:
    return getattr(getattr(resolve(path).func, "view_class", None), "roles", EVERYONE)
