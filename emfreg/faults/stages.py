"""What a fault's page shows: each duty from the report to the retest, and what to do next."""

from django.urls import reverse
from django.utils.translation import gettext, pgettext_lazy

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.stages import DONE, NOT_NEEDED, TO_DO, Stage
from emfreg.faults.course import Course, Shortfall
from emfreg.faults.models import InterimMeasure
from emfreg.surveys import queries as surveys

_AFTER_THE_REPAIR = Status(pgettext_lazy("step", "After the repair"), "idle")


def stages(course: Course) -> list[Stage]:
    duties = [_report, _interim_measure, _removal_date] if course.raises_exposure else [_harmless]
    found = (stage(course) for stage in [*duties, _removal, _shielding_check, _retest])
    return [stage for stage in found if stage]


def _elapsed(hours: float) -> str:
    return text.hours(hours) if hours < 72 else text.days(int(hours // 24))


def _harmless(course: Course) -> Stage:
    pk = course.fault.pk
    actions = [Action.to(gettext("It does raise exposure"), "faults:upgrade", pk)]
    if not course.removal:
        actions.append(Action.to(gettext("Record a measure"), "faults:measure", pk))
        actions.append(Action.to(gettext("Set the date"), "faults:removal_date", pk))
    return Stage(
        gettext("Tell the state authority"),
        NOT_NEEDED,
        gettext("Only a fault that raises exposure is reported."),
        actions,
    )


def _report(course: Course) -> Stage:
    title, pk = gettext("Tell the state authority"), course.fault.pk
    actions = [Action.to(gettext("Told by phone or on paper"), "faults:outside_report", pk)]
    values = {
        "elapsed": _elapsed(course.hours_to_report),
        "allowed": text.hours(course.fault.operator.fault_report_hours),
        "time": text.moment(course.reported_at or course.at),
    }
    if course.reported_at:
        detail = gettext("Told on %(time)s, after %(elapsed)s.") % values
        status = Status(Shortfall.REPORTED_LATE.label, "warn") if course.is_late else DONE
        return Stage(title, status, detail, actions if course.is_late else [])
    detail = (
        gettext("Time elapsed: %(elapsed)s. A report after %(allowed)s counts as late.") % values
    )
    if course.notices:
        detail += " " + gettext("The notice is written, but not yet delivered.")
        actions.append(Action(gettext("Open the notice"), course.notices[-1].get_absolute_url()))
    else:
        actions.insert(0, Action.to(gettext("Send the notice"), "faults:send", pk))
    return Stage(title, TO_DO, detail, actions, is_owed=True)


def _interim_measure(course: Course) -> Stage | None:
    title = gettext("Stop, reduce power, or protect people")
    last = course.measures[-1] if course.measures else None
    taken = f"{last}, {text.moment(last.happened_at)}." if last else ""
    if not course.is_open:
        return Stage(title, DONE, taken) if last else None
    actions = [Action.to(gettext("Record a measure"), "faults:measure", course.fault.pk)]
    if course.is_contained:
        return Stage(title, DONE, taken or gettext("The source is not at full power."), actions)
    detail = gettext("The source is still running.")
    if last and last.kind == InterimMeasure.Kind.PROTECT:
        detail = gettext("Protective measures count only once the authority has agreed to them.")
    return Stage(title, TO_DO, detail, actions, is_owed=True)


def _removal_date(course: Course) -> Stage | None:
    title, pk = gettext("Tell it the removal date"), course.fault.pk
    planned = course.removal_date if course.is_open else None
    detail = f"{planned}." if planned else ""
    label = gettext("Move the date") if planned else gettext("Set the date")
    actions = [Action.to(label, "faults:removal_date", pk)] if course.is_open else []
    if Shortfall.DATE_PASSED in course.shortfalls:
        return Stage(title, Status(Shortfall.DATE_PASSED.label, "bad"), detail, actions, True)
    if Shortfall.DATE_NOT_TOLD not in course.shortfalls:
        return Stage(title, DONE, detail, actions) if course.date_is_told else None
    if planned or course.removal:
        detail += " " + gettext("It has not reached the authority yet.")
        told = reverse("faults:outside_report", args=[pk], query={"told_removal_date": "true"})
        actions.insert(0, Action(gettext("Told by phone or on paper"), told))
    return Stage(title, TO_DO, detail, actions, is_owed=True)


def _removal(course: Course) -> Stage:
    title = gettext("Remove the fault")
    if course.removal:
        return Stage(title, DONE, text.moment(course.removal.happened_at))
    detail = (
        gettext("Until then, levels at its places are provisional.")
        if course.raises_exposure
        else ""
    )
    action = Action.to(gettext("Record the removal"), "faults:remove", course.fault.pk)
    return Stage(title, Status(TO_DO.label, "warn"), detail, [action], is_owed=True)


def _shielding_check(course: Course) -> Stage | None:
    title, source = gettext("Check the shielding (§ 5(3)(e))"), course.fault.source
    if course.source_is_gone:
        return None
    if course.removal is None:
        return Stage(title, _AFTER_THE_REPAIR)
    checks = source.shielding_checks.filter(checked_at__gte=course.removal.happened_at)
    if passed := checks.filter(passed=True).first():
        return Stage(title, DONE, str(passed))
    back = {"next": course.fault.get_absolute_url()}
    url = reverse("sources:shielding_add", args=[source.pk], query=back)
    action = Action(gettext("Record a shielding check"), url)
    return Stage(title, TO_DO, str(checks.last() or ""), [action], is_owed=True)


def _retest(course: Course) -> Stage | None:
    title, source = gettext("Test the source again (§ 5(3)(a))"), course.fault.source
    if course.source_is_gone:
        return None
    if course.removal is None:
        return Stage(title, _AFTER_THE_REPAIR)
    periods = surveys.owed_periods([source.pk]).get(source.pk, [])
    if not any(start <= course.removal.happened_at and end is None for start, end in periods):
        return Stage(title, DONE)
    announced = [surveys.scheduled_tests(course.at), surveys.held_without_protocol(course.at)]
    for tests in announced:
        if test := tests.filter(sources=source, starts_at__gte=course.removal.happened_at).first():
            action = Action(gettext("Open the test"), test.get_absolute_url())
            waiting = Status(gettext("Awaiting the protocol"), "warn")
            return Stage(title, waiting, text.moment(test.starts_at), [action], is_owed=True)
    url = reverse("surveys:schedule", query={"sources": str(source.pk), "reason": "repair"})
    detail = gettext("Both bodies must be told three days ahead.")
    return Stage(title, TO_DO, detail, [Action(gettext("Schedule a test"), url)], is_owed=True)
