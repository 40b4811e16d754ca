"""From an empty installation to the first protocol."""

from dataclasses import replace

from django.urls import reverse
from django.utils.translation import gettext

from emfreg.compliance.commissioning import step
from emfreg.compliance.situation import Situation
from emfreg.core.layout import Action, Panel
from emfreg.core.stages import stages_panel
from emfreg.sources.models import Site
from emfreg.surveys.models import Protocol, Survey
from emfreg.surveys.panels import new_protocol_actions


def first_steps(situation: Situation) -> Panel | None:
    if Protocol.objects.exclude(issued_at=None).exists():
        return None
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

    stages = [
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
    return replace(stages_panel(stages), title=gettext("First steps"))
