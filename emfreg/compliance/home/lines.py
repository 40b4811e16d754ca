from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise

from emfreg.compliance.findings import Finding
from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel

#: More findings of one kind than this are folded into one line.
MOST_OF_A_KIND = 3


@dataclass(frozen=True)
class Line:
    title: StrOrPromise
    url: str
    detail: str = ""
    status: Status | None = None
    actions: Sequence[Action] = ()


Provider = Callable[[HttpRequest], Iterable[Line]]
WARNINGS: list[Provider] = []
WAITING: list[Provider] = []


def warning(provider: Provider) -> Provider:
    """Its lines head the home page of officers and reviewers."""
    WARNINGS.append(provider)
    return provider


def waiting(provider: Provider) -> Provider:
    """Its lines are shown to officers among what waits for them."""
    WAITING.append(provider)
    return provider


def provided(providers: Iterable[Provider], request: HttpRequest) -> list[Line]:
    return [line for provider in providers for line in provider(request)]


def box(
    title: StrOrPromise,
    lines: Sequence[Line],
    *,
    most: int,
    more: str = "",
    help: StrOrPromise = "",
    empty: StrOrPromise = "",
) -> Panel:
    """`more` is the page that lists them all."""
    is_cut = len(lines) > most
    return Panel(
        title,
        help=help,
        template="compliance/lines.html" if lines else "",
        context={"lines": lines[:most], "is_cut": is_cut},
        empty=empty,
        actions=[Action(gettext("Show all"), more)] if more and lines else [],
    )


def finding_lines(
    findings: Iterable[Finding], filters: dict[str, int], *, by_officer: bool
) -> Iterator[Line]:
    by_kind = defaultdict(list)
    for finding in findings:
        by_kind[finding.urgency, finding.kind].append(finding)
    for (_urgency, kind), alike in by_kind.items():
        if len(alike) <= MOST_OF_A_KIND:
            yield from (_line_of(each, by_officer=by_officer) for each in alike)
            continue
        url = reverse("compliance:findings", query={"kind": kind.code, **filters})
        detail = gettext("Records concerned: %(count)d") % {"count": len(alike)}
        show = Action(gettext("Show all"), url)
        yield Line(kind.sentence, url, f"{detail} · {kind.duty}", alike[0].status, [show])


def _line_of(finding: Finding, *, by_officer: bool) -> Line:
    since = gettext("since %(day)s") % {"day": text.day(finding.since)}
    return Line(
        finding.sentence.replace(" %", "\N{NO-BREAK SPACE}%"),
        finding.remedy.url if by_officer and finding.record == finding.operator else finding.url,
        f"{finding.record} · {finding.duty} · {since}",
        finding.status,
        [finding.remedy] if by_officer and not finding.ended_on else [],
    )
