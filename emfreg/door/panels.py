from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import gettext, pgettext

from emfreg.core.access import OFFICERS
from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel, panel
from emfreg.door import queries
from emfreg.faults.course import Shortfall
from emfreg.faults.models import Fault
from emfreg.faults.queries import course_of
from emfreg.sources.models import Place
from emfreg.workers.models import Worker

_ONLY_THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")


@panel(Place, order=42, roles=OFFICERS)
def door(request: HttpRequest, place: Place) -> Panel:
    return Panel(
        gettext("At the door"),
        anchor="door",
        help=gettext("Workers scan the QR code on the warning sign to check in and out."),
        template="door/panel.html",
        context={
            "check_ins": queries.open_check_ins().filter(place=place),
            "is_local": urlsplit(settings.BASE_URL).hostname in _ONLY_THIS_COMPUTER,
        },
        actions=[
            Action.to(gettext("Door page"), "door:place", place.pk),
            Action.to(gettext("Planner"), "door:planner", query={"place": place.pk}),
        ],
    )


@panel(Worker, order=12, roles=OFFICERS)
def open_check_ins(request: HttpRequest, worker: Worker) -> Panel | None:
    check_ins = queries.open_check_ins().filter(worker=worker)
    if not check_ins:
        return None
    return Panel(
        gettext("At the door"),
        anchor="door",
        help=gettext("These check-ins are not yet in the worker's stays and totals."),
        template="door/panel.html",
        context={"check_ins": check_ins},
    )


@panel(Fault, order=3, roles=OFFICERS)
def inside_during_fault(request: HttpRequest, fault: Fault) -> Panel | None:
    """People come before the paperwork."""
    check_ins = queries.open_check_ins().filter(place__sources=fault.source_id)
    if not (check_ins and Shortfall.NO_INTERIM_MEASURE in course_of(fault).shortfalls):
        return None
    return Panel(
        gettext("Checked in near the faulty source"),
        anchor="door",
        help=gettext("The field may be stronger than was measured. Get them out of it."),
        template="door/panel.html",
        context={"check_ins": check_ins, "status": Status(pgettext("check-in", "Inside"), "warn")},
    )
