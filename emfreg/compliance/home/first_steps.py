"""From an empty installation to the first protocol, and on to the first stay."""

from dataclasses import replace

from django.urls import reverse
from django.utils.translation import gettext

from emfreg.compliance.commissioning import step
from emfreg.compliance.situation import Situation
from emfreg.core.layout import Action, Panel
from emfreg.core.stages import Stage, stages_panel
from emfreg.exposure.models import Stay
from emfreg.sources.models import Place, Site
from emfreg.surveys.models import Protocol, Survey
from emfreg.surveys.panels import new_protocol_actions
from emfreg.workers.models import Worker


def first_steps(situation: Situation) -> Panel | None:
    is_measured = Protocol.objects.exclude(issued_at=None).exists()
    stages = _to_first_stay(situation) if is_measured else _to_first_protocol(situation)
    return replace(stages_panel(stages), title=gettext("First steps")) if stages else None


def _to_first_stay(situation: Situation) -> list[Stage]:
    """Only a controlled place calls for a log of stays."""
    places = (levels for levels, _since in situation.measured_places())
    if Stay.objects.exists() or not any(
        levels.controlled and levels.place.use == Place.Use.WORKERS for levels in places
    ):
        return []
    has_workers, from_table = Worker.objects.exists(), gettext("Import from a spreadsheet")
    stays = [
        Action.to(gettext("Record a stay"), "exposure:stay_add"),
        Action.to(from_table, "transfer:upload", "stays"),
    ]
    return [
        step(
            gettext("Workers"),
            has_workers,
            gettext("Add everyone who enters a controlled place (§ 6)."),
            [
                Action.to(gettext("Add a worker"), "workers:add"),
                Action.to(from_table, "transfer:upload", "workers"),
            ],
        ),
        step(
            gettext("Stays"),
            False,
            gettext(
                "Each worker's stays in controlled places are logged and kept for 20 years (§ 6)."
            ),
            stays if has_workers else [],
        ),
    ]


def _to_first_protocol(situation: Situation) -> list[Stage]:
    register, home = situation.register, {"next": reverse("compliance:home")}
    source = next(iter(register.sources), None)
    of_source = {"sources": str(source.pk)} if source else {}
    at_site = {"site": str(source.site_id)} if source else {}
    test = Survey.objects.filter(cancelled_at=None).first()
    draft = Protocol.objects.filter(state=Protocol.State.DRAFT).first()
    if draft:
        write = [Action(gettext("Finish the draft"), draft.get_absolute_url())]
    else:
        write = new_protocol_actions(**{"survey": str(test.pk)} if test else of_source)

    def to(label: str, route: str, query: dict[str, str]) -> list[Action]:
        return [Action.to(label, route, query=query)]

    return [
        step(
            gettext("Site and supervising bodies"),
            Site.objects.exists(),
            gettext("Say where your sources are, and which two bodies supervise them."),
            to(gettext("Add a site"), "sources:site_add", home),
        ),
        step(
            gettext("Source"),
            bool(source),
            gettext("You need its frequency and power, which are on its rating plate."),
            to(gettext("Register a source"), "sources:add", home),
        ),
        step(
            gettext("Places"),
            bool(register.places),
            gettext("Add a place for each spot where people work or stay near a source."),
            to(gettext("Add a place"), "sources:place_add", at_site | of_source | home)
            if source
            else [],
        ),
        step(
            gettext("Test by measurement"),
            bool(test or draft),
            gettext(
                "Both bodies must know of it three days ahead (§ 5(3)(a)). "
                "Skip this step if you already have a protocol."
            ),
            to(gettext("Schedule a test"), "surveys:schedule", of_source) if source else [],
        ),
        step(
            gettext("First protocol"),
            False,
            gettext("It gives each place its class and permitted time, and each stay its dose."),
            write if register.places else [],
        ),
    ]
