"""What has been done about an exceedance, and what comes next."""

from collections.abc import Iterable

from django.utils.translation import gettext, pgettext

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.stages import DONE, LATER, NOT_NEEDED, TO_DO, UNDER_WAY, Stage
from emfreg.exceedances.course import Course, PublicCourse


def _names(bodies: Iterable[object]) -> str:
    return ", ".join(map(str, bodies))


def stages_of(course: Course) -> list[Stage]:
    if course.shifts_needed:
        return [_report(course), _agreement(course), _free_shifts(course), _average(course)]
    nothing_owed = Stage(
        gettext("Keep the shifts without exposure"),
        NOT_NEEDED,
        gettext("Only a ceiling was passed. The dose itself is within the limit."),
    )
    return [_report(course), nothing_owed]


def _report(course: Course) -> Stage:
    title, pk = gettext("Report it to both bodies"), course.exceedance.pk
    if not course.bodies_not_told:
        if course.reports and text.share(course.reports[-1].share) != text.share(course.share):
            detail = gettext("The share has changed since it was reported.")
            again = Action.to(gettext("Report again"), "exceedances:report", pk)
            return Stage(title, DONE, detail, [again])
        return Stage(title, DONE, _names(course.bodies))
    sent = {notice.recipient: notice for notice in course.undelivered}
    if unsent := [body for body in course.bodies_not_told if body not in sent]:
        action = Action.to(gettext("Report the exceedance"), "exceedances:report", pk)
        return Stage(title, TO_DO, _names(unsent), [action], is_owed=True)
    detail = gettext("Not yet delivered. If it does not go by e-mail, record how you delivered it.")
    label = gettext("Open the notice")
    notices = [
        Action(f"{label}: {body}", notice.get_absolute_url()) for body, notice in sent.items()
    ]
    return Stage(title, UNDER_WAY, detail, notices, is_owed=True)


def _agreement(course: Course) -> Stage:
    title = gettext("Agree a plan with the state authority")
    plan = course.proposed or course.agreed
    propose = Action.to(
        gettext("Propose another plan") if course.plans else gettext("Propose a plan"),
        "exceedances:plan",
        course.exceedance.pk,
    )
    if plan is None:
        refusal = gettext("The last plan was not agreed.") if course.plans else ""
        return Stage(title, TO_DO, refusal, [propose], is_owed=True)
    if plan.has_failed:
        detail = gettext("This plan can no longer make the exceedance good.")
        return Stage(title, TO_DO, detail, [propose], is_owed=True)
    if plan.is_agreed:
        return Stage(title, DONE, plan.plan.days, [] if plan.is_complete else [propose])
    label = gettext("Open the submission")
    submissions = [Action(label, each.get_absolute_url()) for each in plan.submissions]
    detail = gettext("The authority decides here, or the operator records its decision on paper.")
    return Stage(title, UNDER_WAY, detail, [*submissions, propose], is_owed=True)


def _free_shifts(course: Course) -> Stage:
    plan = course.agreed or course.proposed
    kept = plan.shifts_kept if plan else 0
    detail = gettext("Kept: %(kept)d. Needed: %(needed)d.") % {
        "kept": kept,
        "needed": course.shifts_needed,
    }
    if plan is None:
        status = LATER
    elif plan.is_short:
        status = Status(pgettext("step", "Too few"), "bad")
    else:
        status = DONE if kept >= course.shifts_needed else UNDER_WAY
    return Stage(
        gettext("Keep the shifts without exposure"),
        status,
        detail,
        is_owed=kept < course.shifts_needed,
    )


def _average(course: Course) -> Stage:
    title, plan = gettext("End the period with an average within the limit"), course.agreed
    if plan is None:
        return Stage(title, LATER)
    detail = gettext("The average is %(share)s of the limit. The period ends on %(day)s.") % {
        "share": text.share(plan.period.share),
        "day": text.day(plan.plan.ends_on),
    }
    if plan.is_above_limit:
        return Stage(title, Status(pgettext("step", "Above the limit"), "bad"), detail)
    if plan.period.unassessed:
        unknown = gettext("Some exposure in the period is unassessed, so the plan cannot close.")
        return Stage(title, TO_DO, f"{detail} {unknown}", is_owed=True)
    status = DONE if plan.is_over else UNDER_WAY
    return Stage(title, status, detail, is_owed=not plan.is_over)


def public_stages_of(course: PublicCourse) -> list[Stage]:
    exceedance, stages = course.exceedance, []
    for body in exceedance.place.site.bodies:
        title = gettext("Discuss it with: %(body)s") % {"body": body}
        label = gettext("Record the discussion")
        action = Action.to(label, "exceedances:discuss", exceedance.pk, query={"body": body.pk})
        if body in course.bodies_not_consulted:
            stages.append(Stage(title, TO_DO, actions=[action], is_owed=True))
        else:
            stages.append(Stage(title, DONE))
    title = gettext("Take measures to protect the public")
    action = Action.to(gettext("Record a measure"), "exceedances:measure", exceedance.pk)
    stages.append(
        Stage(title, DONE)
        if course.measures
        else Stage(title, TO_DO, actions=[action], is_owed=True)
    )
    title = gettext("End the exceedance")
    action = Action.to(gettext("Enter the end"), "exceedances:public_edit", exceedance.pk)
    stages.append(
        Stage(title, UNDER_WAY, actions=[action], is_owed=True)
        if course.lasts
        else Stage(title, DONE)
    )
    return stages
