from collections.abc import Iterable

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.core.layout import Action, Panel, panel
from emfreg.sources import plans
from emfreg.sources.models import FloorPlan, Site
from emfreg.sources.tables import MarkerTable, PlaceTable, SourceTable


def plans_panel(shown: Iterable[FloorPlan], *actions: Action) -> Panel:
    sketches = [(plan, plans.sketch(plan)) for plan in shown]
    return Panel(
        gettext("Floor plan"),
        anchor="plans",
        template="sources/plan.html" if sketches else "",
        context={"sketches": sketches},
        empty=gettext(
            "Upload a plan and mark sources and places on it. Protocols use it as their sketch."
        ),
        actions=actions,
    )


@panel(Site, order=20)
def sources(request: HttpRequest, site: Site) -> Panel:
    url = reverse("sources:add", query={"site": site.pk})
    return Panel(
        gettext("Sources"),
        table=SourceTable(
            site.sources.prefetch_related("states"), orderable=False, exclude=["site"]
        ),
        empty=gettext("No source is registered here yet."),
        actions=[Action(gettext("Register a source"), url)],
    )


@panel(Site, order=25)
def places(request: HttpRequest, site: Site) -> Panel:
    url = reverse("sources:place_add", query={"site": site.pk})
    return Panel(
        gettext("Places"),
        table=PlaceTable(
            site.places.prefetch_related("sources"), orderable=False, exclude=["site"]
        ),
        empty=gettext("Add a place for each spot where people work or stay near a source."),
        actions=[Action(gettext("Add a place"), url)],
    )


@panel(Site, order=30)
def floor_plans(request: HttpRequest, site: Site) -> Panel:
    add = Action.to(gettext("Add a floor plan"), "sources:plan_add", site.pk)
    return plans_panel(site.plans.select_related("image"), add)


@panel(FloorPlan, order=20)
def drawing(request: HttpRequest, plan: FloorPlan) -> Panel:
    return plans_panel([plan])


@panel(FloorPlan, order=25)
def markers(request: HttpRequest, plan: FloorPlan) -> Panel:
    return Panel(
        gettext("On the plan"),
        table=MarkerTable(plan.markers.select_related("source", "place"), orderable=False),
        empty=gettext("Nothing is marked yet."),
        side=True,
    )
