"""What has been done about an exceedance, and what comes next."""

from django.utils.translation import gettext, pgettext

from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.stages import Stage
from emfreg.exceedances.course import PublicCourse


def _done() -> Status:
    return Status(pgettext("step", "Done"), "good")


def _due() -> Status:
    return Status(pgettext("step", "To do"), "bad")


def _under_way() -> Status:
    return Status(pgettext("step", "Under way"), "warn")


def public_stages_of(course: PublicCourse) -> list[Stage]:
    exceedance, stages = course.exceedance, []
    for body in exceedance.place.site.bodies:
        title = gettext("Discuss it with: %(body)s") % {"body": body}
        label = gettext("Record the discussion")
        url = f"{Action.to(label, 'exceedances:discuss', exceedance.pk).url}?body={body.pk}"
        if body in course.bodies_not_consulted:
            stages.append(Stage(title, _due(), actions=[Action(label, url)], is_owed=True))
        else:
            stages.append(Stage(title, _done()))
    title = gettext("Take measures to protect the public")
    action = Action.to(gettext("Record a measure"), "exceedances:measure", exceedance.pk)
    stages.append(
        Stage(title, _done())
        if course.measures
        else Stage(title, _due(), actions=[action], is_owed=True)
    )
    title = gettext("End the exceedance")
    action = Action.to(gettext("Enter the end"), "exceedances:public_edit", exceedance.pk)
    stages.append(
        Stage(title, _under_way(), actions=[action], is_owed=True)
        if course.lasts
        else Stage(title, _done())
    )
    return stages
