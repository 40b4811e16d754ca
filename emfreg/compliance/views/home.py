from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext

from emfreg.compliance.home import officers, reviewers
from emfreg.compliance.home.first_steps import first_steps
from emfreg.compliance.home.lines import WARNINGS, provided
from emfreg.compliance.situation import Situation
from emfreg.core.access import EVERYONE, READERS
from emfreg.core.layout import Action, Panel
from emfreg.core.scoping import operators_in_scope
from emfreg.core.views import Page
from emfreg.sources.models import Source
from emfreg.surveys.labels import caveats


class Home(Page):
    roles = EVERYONE
    template_name = "compliance/home.html"

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not self.actor.has(READERS):
            return redirect("door:me")
        return super().get(request, *args, **kwargs)

    def get_title(self) -> str:
        return gettext("Waiting for you") if self.actor.is_reviewer else gettext("Home")

    def get_actions(self) -> list[Action]:
        if self.actor.is_reviewer:
            return [Action.to(gettext("Operators by open findings"), "compliance:operators")]
        if not Source.objects.exists():
            return []
        return [
            Action.to(gettext("Record a stay"), "exposure:stay_add", primary=True),
            Action.to(gettext("Report a fault"), "faults:report", primary=True),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        main, side = self.for_reviewer() if self.actor.is_reviewer else self.for_officer()
        stuck = () if self.actor.is_reviewer else officers.stuck_notices()
        return super().get_context_data(
            warnings=[*provided(WARNINGS, self.request), *stuck],
            main_panels=filter(None, main),
            side_panels=filter(None, side),
            caveats=caveats(),
            **kwargs,
        )

    def for_officer(self) -> tuple[list[Panel | None], list[Panel | None]]:
        situation = Situation.as_at()
        found = officers.findings_box(situation)
        has_begun = situation.register.sources or found.template
        return (
            [officers.faults_box(situation), first_steps(situation), found if has_begun else None],
            [
                officers.waiting_box(self.request, situation),
                officers.near_limit_box(situation),
                officers.due_box(situation),
            ],
        )

    def for_reviewer(self) -> tuple[list[Panel | None], list[Panel | None]]:
        queue = reviewers.queue(self.actor) or [self.empty_queue()]
        return [*queue], [reviewers.announced_tests(self.actor)]

    def empty_queue(self) -> Panel:
        if operators_in_scope().exists():
            said = gettext("New submissions, faults, exceedances and protocols will appear here.")
            return Panel(gettext("Nothing waits for you"), empty=said)
        return Panel(
            gettext("First steps"),
            empty=gettext("You see an operator once it names you at one of its sites."),
            actions=[
                Action.to(gettext("Invite an operator"), "accounts:invite_operator", primary=True)
            ],
        )
