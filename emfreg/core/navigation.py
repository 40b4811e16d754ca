"""The menu, arranged by task. Each user sees the entries that their role may open."""

from collections.abc import Callable
from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.core.layout import Action, permitted

MENU: list[tuple[StrOrPromise, list[tuple[StrOrPromise, str]]]] = [
    (
        "",
        [
            (_("Home"), "compliance:home"),
            (_("My record"), "door:me"),
            (_("Inbox"), "outbox:inbox"),
            (_("Findings"), "compliance:findings"),
            (_("Operators"), "compliance:operators"),
            (_("Calendar"), "desk:calendar"),
        ],
    ),
    (
        _("People"),
        [
            (_("Inside now"), "door:board"),
            (_("Stays"), "exposure:stays"),
            (_("Workers"), "workers:list"),
            (_("Exceedances"), "exceedances:list"),
            (_("Planner"), "door:planner"),
            (_("Calculator"), "door:calculator"),
        ],
    ),
    (
        _("Equipment"),
        [
            (_("Sources"), "sources:list"),
            (_("Places"), "sources:places"),
            (_("Sites"), "sources:sites"),
            (_("Faults"), "faults:list"),
        ],
    ),
    (
        _("Measuring and approval"),
        [
            (_("Tests"), "surveys:list"),
            (_("Protocols"), "surveys:protocols"),
            (_("Operating rules"), "approvals:rules"),
            (_("Submissions"), "approvals:submissions"),
            (_("Questions and orders"), "oversight:list"),
        ],
    ),
    (
        _("Records"),
        [
            (_("Reports"), "compliance:reports"),
            (_("Documents"), "documents:list"),
            (_("Import"), "transfer:imports"),
            (_("API tokens"), "api:tokens"),
            (_("Viewed by reviewers"), "keeping:viewings"),
            (_("Keeping and proof"), "keeping:overview"),
            (_("Organisation"), "accounts:organisation"),
        ],
    ),
]


#: By route: how many things wait for the user behind that entry.
COUNTERS: dict[str, Callable[[HttpRequest], int]] = {}


@dataclass(frozen=True)
class Menu:
    groups: list[tuple[StrOrPromise, list[tuple[Action, int]]]]
    current_url: str


def menu(request: HttpRequest) -> Menu:
    groups = [
        (title, permitted(request, (Action.to(*entry) for entry in entries)))
        for title, entries in MENU
    ]
    urls = [action.url for _title, actions in groups for action in actions]
    open_urls = [url for url in urls if request.path.startswith(url) and url != "/"]
    counts = {
        url: count(request) for route, count in COUNTERS.items() if (url := reverse(route)) in urls
    }
    return Menu(
        groups=[
            (title, [(action, counts.get(action.url, 0)) for action in actions])
            for title, actions in groups
            if actions
        ],
        current_url=max(open_urls, key=len, default=request.path),
    )
