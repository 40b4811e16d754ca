"""What an operator's officers see first."""

from collections.abc import Iterator

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.compliance import findings
from emfreg.compliance.due import due_in
from emfreg.compliance.home.lines import (
    WAITING,
    Line,
    box,
    finding_lines,
    provided,
)
from emfreg.compliance.notices import pressing_notices
from emfreg.compliance.situation import Situation
from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel
from emfreg.door.admission import NEAR_LIMIT
from emfreg.door.queries import forgotten_check_outs
from emfreg.exposure.queries import Window, totals_in
from emfreg.oversight.queries import waiting_for_operator
from emfreg.rules.clock import local_date
from emfreg.rules.shares import exceeds, rounded
from emfreg.sources.models import WarningSign
from emfreg.surveys.models import Protocol

MOST_FINDINGS = 12
MOST_LINES = 6
MOST_WARNINGS = 4


def findings_box(situation: Situation, *, by_officer: bool = True) -> Panel:
    """For a situation of one operator."""
    filters = _filters(situation, by_officer)
    return box(
        gettext("Open findings"),
        list(finding_lines(findings.open_in(situation), filters, by_officer=by_officer)),
        most=MOST_FINDINGS,
        more=reverse("compliance:findings", query=filters),
        empty=gettext("There is no open finding."),
    )


def faults_box(situation: Situation) -> Panel | None:
    """A fault that is being handled well is no finding, but it is still the day's business."""
    lines = [
        Line(str(each.fault), each.fault.get_absolute_url(), each.fault.description, each.status)
        for each in situation.register.faults_since(situation.horizon).courses()
        if each.removal is None
    ]
    if not lines:
        return None
    return box(gettext("Faults not yet removed"), lines, most=MOST_LINES)


def waiting_box(request: HttpRequest, situation: Situation) -> Panel | None:
    lines = [*_questions_and_orders(), *_check_outs(), *provided(WAITING, request)]
    lines += _outdated_signs(situation)
    return box(gettext("Waiting for you"), lines, most=2 * MOST_LINES) if lines else None


def due_box(situation: Situation, *, by_officer: bool = True) -> Panel:
    lines = [
        Line(due.title, due.remedy.url if by_officer else due.url, str(due.record), due.status)
        for due in due_in(situation)
    ]
    return box(
        gettext("Due in the next 30 days"),
        lines,
        most=MOST_LINES,
        more=reverse("compliance:due", query=_filters(situation, by_officer)),
        empty=gettext("Nothing falls due."),
    )


def _filters(situation: Situation, by_officer: bool) -> dict[str, int]:
    """What narrows a reviewer's lists to the situation's one operator."""
    return {} if by_officer else {"operator": min(situation.register.operators)}


def near_limit_box(situation: Situation) -> Panel | None:
    current = totals_in(Window(situation.day, situation.day)).select_related("worker")
    highest = current.filter(share__gt=NEAR_LIMIT / 2).order_by("-share")[: MOST_LINES + 1]
    lines = [
        Line(
            str(total.worker),
            total.worker.get_absolute_url(),
            str(total),
            Status(total.share_text, "bad" if exceeds(total.share) else "warn"),
        )
        for total in highest
        if rounded(total.share) >= NEAR_LIMIT
    ]
    if not lines:
        return None
    return box(
        gettext("Workers near their limit"),
        lines,
        most=MOST_LINES,
        more=reverse("workers:list"),
        help=gettext("Share of the limit of decree 123/1993 in this work cycle."),
    )


def stuck_notices() -> Iterator[Line]:
    for notice in pressing_notices()[:MOST_WARNINGS]:
        assert notice.deadline
        yield Line(
            gettext("A notice has not reached %(body)s.") % {"body": notice.recipient},
            notice.get_absolute_url(),
            gettext("It must be there before %(time)s. Deliver it another way and record that.")
            % {"time": text.moment(notice.deadline)},
        )


def _questions_and_orders() -> Iterator[Line]:
    threads = list(waiting_for_operator().order_by("pk")[: MOST_LINES + 1])
    for thread in threads[:MOST_LINES]:
        answer = Action.to(gettext("Answer"), "oversight:answer", thread.pk)
        yield Line(
            str(thread), thread.get_absolute_url(), str(thread.body), thread.status, [answer]
        )
    if len(threads) > MOST_LINES:
        yield Line(gettext("More questions and orders"), reverse("oversight:list"))


def _check_outs() -> Iterator[Line]:
    if count := forgotten_check_outs().count():
        title = gettext("Forgotten check-outs to settle: %(count)d") % {"count": count}
        yield Line(title, reverse("door:board"), gettext("These stays are not counted yet."))


def _outdated_signs(situation: Situation) -> Iterator[Line]:
    """A printed sign gives the permitted time, which a later protocol may have shortened."""
    for pk, sign in situation.register.signs.up(situation.day).items():
        levels = situation.levels[pk]
        newer = [each for each in levels.protocols if _is_newer(each, sign)]
        if newer and levels.needs_marking:
            yield Line(
                gettext("Renew the warning sign: %(place)s") % {"place": levels.place},
                f"{levels.place.get_absolute_url()}#sign",
                gettext("%(protocol)s is newer than the sign. Print it again and record it.")
                % {"protocol": newer[0]},
            )


def _is_newer(protocol: Protocol, sign: WarningSign) -> bool:
    """Not so an old protocol that was merely typed in after the sign."""
    is_later = protocol.corrects_id or local_date(protocol.measured_at) >= sign.since
    return bool(is_later and protocol.issued_at and protocol.issued_at > sign.entered_at)
