from django.http import HttpRequest
from django.utils.translation import gettext

from emfreg.core.layout import Action, Panel, panel
from emfreg.documents.panels import attachments
from emfreg.sources import plans
from emfreg.sources.models import Place
from emfreg.sources.panels.sites import plans_panel
from emfreg.sources.tables import MeasureTable, SignTable


@panel(Place, order=40)
def signs(request: HttpRequest, place: Place) -> Panel:
    return Panel(
        gettext("Warning sign"),
        anchor="sign",
        help=gettext("A place that may be above the limits must be clearly marked (§ 5(3)(d))."),
        table=SignTable(place.signs.reverse(), orderable=False),
        empty=gettext("No sign is recorded."),
        actions=[
            Action.to(gettext("Print the sign"), "door:sign", place.pk),
            Action.to(gettext("Record the warning sign"), "sources:sign_add", place.pk),
        ],
    )


@panel(Place, order=60)
def measures(request: HttpRequest, place: Place) -> Panel:
    return Panel(
        gettext("Measures to lower exposure"),
        anchor="measures",
        table=MeasureTable(place.measures.all(), orderable=False),
        empty=gettext(
            "Keep exposure as low as possible (§ 3). Above an EU action level, today's law asks "
            "for a programme of such measures."
        ),
        actions=[Action.to(gettext("Add a measure"), "sources:measure_add", place.pk)],
    )


@panel(Place, order=70)
def floor_plans(request: HttpRequest, place: Place) -> Panel | None:
    shown = plans.plans_showing([place])
    return plans_panel(shown) if shown else None


panel(Place, order=80)(attachments)
