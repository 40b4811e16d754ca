from collections.abc import Sequence

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel, panel
from emfreg.exposure import labels, queries
from emfreg.exposure.tables import PlaceLevelsTable
from emfreg.sources.models import Place, Source
from emfreg.sources.place_classes import classifier
from emfreg.surveys import labels as verdicts
from emfreg.surveys.plots import limits_plot


@classifier
def classes(places: Sequence[Place]) -> dict[int, Status]:
    return {pk: each.class_status for pk, each in queries.place_levels(places).items()}


@panel(Place, order=10)
def levels(request: HttpRequest, place: Place) -> Panel:
    now = queries.place_levels([place])[place.pk]
    running = queries.place_levels([place], full_power=True)[place.pk]
    result = now.result
    return Panel(
        gettext("Levels now"),
        anchor="levels",
        template="exposure/levels.html",
        context={
            "levels": now,
            "result": result,
            "gap": _gap(now),
            "at_full_power": running if running.place_class != now.place_class else None,
            "provisional": labels.PROVISIONAL,
            "components": [labels.component(each) for each in now.period.components],
            "permitted_time": verdicts.permitted_time(now.permitted_hours),
            "share": labels.share(result.share, unassessed=result.is_incomplete),
            "eu_share": labels.share(result.eu_share, unassessed=result.is_incomplete),
            "acts": [verdicts.act(key, result.audience) for key in ("1993", "eu")],
            "caveats": verdicts.caveats(),
            "plot": limits_plot(now.period.components, result.audience),
        },
        actions=[
            Action.to(gettext("Stays"), "exposure:stays", query={"place": place.pk}),
            Action.to(gettext("Record a stay"), "exposure:stay_add", query={"place": place.pk}),
        ],
    )


@panel(Source, order=25)
def places(request: HttpRequest, source: Source) -> Panel:
    found = queries.place_levels(source.places.all()).values()
    query = {"site": f"{source.site_id}", "sources": f"{source.pk}", "next": request.path}
    add = reverse("sources:place_add", query=query)
    return Panel(
        gettext("Places where it acts"),
        anchor="places",
        help=gettext("Each is judged on all of its sources, as they run now."),
        table=PlaceLevelsTable(sorted(found, key=lambda each: each.place.code)),
        empty=gettext("Add the places near this source where workers or the public stay."),
        actions=[Action(gettext("Add a place"), add)],
    )


def _gap(levels: queries.PlaceLevels) -> str:
    """Why the place is unassessed, and what would mend that."""
    if not levels.intensity.unassessed:
        return ""
    if levels.unmeasured:
        cause = gettext("No protocol gives a level here for %(sources)s. A test is needed.")
        return cause % {"sources": ", ".join(map(str, levels.unmeasured))}
    if not levels.history.sources:
        return gettext("No source is linked to this place. Edit it and choose those that act here.")
    if levels.period.sources_without_level:
        return gettext("A source here has no state. On its page, record since when it is in use.")
    return gettext("Above 3 MHz the magnetic field alone cannot be judged. Measure E or S too.")
