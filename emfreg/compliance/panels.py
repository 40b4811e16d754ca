from dataclasses import replace

from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.compliance.commissioning import checklist
from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.stages import Stage, stages_panel
from emfreg.sources.models import Source
from emfreg.sources.queries import first_run


@panel(Source, order=5)
def commissioning(request: HttpRequest, source: Source) -> Panel | None:
    """Shown until the source runs, and again whenever something is missing."""
    if source.is_decommissioned_on(timezone.localdate()):
        return None
    stages = checklist(source, timezone.now())
    if first_run(source):
        title = gettext("Conditions of operation still missing")
        stages = [stage for stage in stages if stage.is_owed]
    else:
        title = gettext("Commissioning")
        start = Action.to(gettext("Put into operation"), "compliance:commission", source.pk)
        waiting = Status(gettext("Not yet in operation"), "idle")
        stages.append(Stage(gettext("Start of operation"), waiting, actions=[start], is_owed=True))
    return replace(stages_panel(stages), title=title, anchor="commissioning") if stages else None
