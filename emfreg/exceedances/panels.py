from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.core.layout import Action, Panel, panel
from emfreg.core.stages import stages_panel
from emfreg.documents.panels import attachments
from emfreg.exceedances import queries
from emfreg.exceedances.models import Exceedance, PublicExceedance
from emfreg.exceedances.stages import public_stages_of
from emfreg.exceedances.tables import (
    DiscussionTable,
    MeasureTable,
    PublicTable,
)
from emfreg.outbox.panels import notices
from emfreg.sources.models import Place

for model in (Exceedance, PublicExceedance):
    panel(model, order=70)(notices)
    panel(model, order=80)(attachments)


@panel(Place, order=60)
def of_place(request: HttpRequest, place: Place) -> Panel | None:
    found = place.public_exceedances.all()
    if place.use != Place.Use.PUBLIC and not found:
        return None
    add = reverse("exceedances:public_add", query={"place": place.pk})
    return Panel(
        gettext("Exceedances for the public"),
        anchor="exceedances",
        table=PublicTable(found, orderable=False, exclude=["place"]),
        empty=gettext(
            "None recorded. Even a temporary one is discussed with both bodies (§ 4(4))."
        ),
        actions=[Action(gettext("Record an exceedance"), add)],
    )


@panel(PublicExceedance, order=5)
def public_duties(request: HttpRequest, exceedance: PublicExceedance) -> Panel | None:
    if exceedance.withdrawal_reason:
        return None
    return stages_panel(public_stages_of(queries.public_course_of(exceedance)))


@panel(PublicExceedance, order=20)
def discussions(request: HttpRequest, exceedance: PublicExceedance) -> Panel | None:
    held = exceedance.discussions.select_related("body")
    if not held:
        return None
    return Panel(
        gettext("Discussions"),
        table=DiscussionTable(held, orderable=False),
        actions=[Action.to(gettext("Record the discussion"), "exceedances:discuss", exceedance.pk)],
    )


@panel(PublicExceedance, order=30)
def measures(request: HttpRequest, exceedance: PublicExceedance) -> Panel | None:
    taken = exceedance.measures.all()
    if not taken:
        return None
    return Panel(
        gettext("Measures to protect the public"),
        table=MeasureTable(taken, orderable=False),
        actions=[Action.to(gettext("Record a measure"), "exceedances:measure", exceedance.pk)],
    )
