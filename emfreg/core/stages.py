"""A record's duties in order: what is done, and what comes next."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext, pgettext_lazy

from emfreg.core.display import Status
from emfreg.core.layout import Action, Panel

DONE = Status(pgettext_lazy("step", "Done"), "good")
TO_DO = Status(pgettext_lazy("step", "To do"), "bad")
UNDER_WAY = Status(pgettext_lazy("step", "Under way"), "warn")
LATER = Status(pgettext_lazy("step", "Later"), "idle")
NOT_NEEDED = Status(pgettext_lazy("step", "Not needed"), "idle")


@dataclass(frozen=True)
class Stage:
    title: str
    status: Status
    detail: str = ""
    #: The first is what settles the stage.
    actions: list[Action] = field(default_factory=list)
    is_owed: bool = False


def stages_panel(stages: Sequence[Stage]) -> Panel:
    """The first stage that is owed stands out as the next step."""
    following = next((stage for stage in stages if stage.is_owed), None)
    if following and following.actions:
        following.actions[0] = replace(following.actions[0], primary=True)
    context = {"stages": stages, "following": following}
    return Panel(gettext("Steps"), anchor="steps", template="core/stages.html", context=context)
