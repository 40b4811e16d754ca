"""Tests and their three-day notices (§ 5(3)(a))."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation, User
from emfreg.core import text
from emfreg.ledger import services as ledger
from emfreg.outbox import services as outbox
from emfreg.outbox.queries import notices_about
from emfreg.rules import deadlines
from emfreg.rules.clock import local_date
from emfreg.sources.models import Source
from emfreg.sources.models.sources import site_of
from emfreg.surveys import queries
from emfreg.surveys.models import Protocol, Survey

REMINDER = "surveys/notices/reminder"
#: How long before the deadline the operator is reminded: in time for the post, and on the day.
REMINDER_LEADS = (timedelta(days=4), timedelta(days=1))
#: Mail normally goes within this time, and then no reminder is needed.
DELIVERY_GRACE = timedelta(minutes=15)


@transaction.atomic
def schedule_test(survey: Survey, sources: Iterable[Source], *, by: User | None) -> Survey:
    """Schedule a test, or record one that was held, and tell each body that does not know."""
    tested = list(sources)
    survey.site = site_of(tested)
    survey.operator_id = survey.site.operator_id
    _refuse_too_early(survey)
    ledger.add(survey, by=by, sources=tested)
    untold = [body for body in survey.site.bodies if not survey.told_directly_on(body)]
    _tell(untold, "scheduled", survey, deadline=survey.notice_deadline, by=by)
    return survey


@transaction.atomic
def move_test(survey: Survey, starts_at: datetime, reason: str, *, by: User | None) -> Survey:
    """A new date needs new notices. Another hour of the same day only needs telling."""
    _lock_open(survey)
    former, survey.starts_at = survey.starts_at, starts_at
    if starts_at == former:
        raise ValidationError({"starts_at": gettext("The test is already set for this time.")})
    if local_date(starts_at) != local_date(former):
        survey.institute_told_on = survey.authority_told_on = None
        _refuse_too_early(survey)
    ledger.change(survey, by=by)
    details = {"former": former, "reason": reason}
    _tell(survey.site.bodies, "moved", survey, details, deadline=survey.notice_deadline, by=by)
    return survey


@transaction.atomic
def cancel_test(survey: Survey, reason: str, *, by: User | None) -> Survey:
    _lock_open(survey)
    if not reason.strip():
        raise ValidationError({"reason": gettext("Give a reason.")})
    survey.cancelled_at, survey.cancellation_reason = timezone.now(), reason
    ledger.change(survey, by=by)
    _tell(survey.site.bodies, "cancelled", survey, by=by)
    return survey


@transaction.atomic
def record_told(
    survey: Survey, institute_on: date | None, authority_on: date | None, *, by: User | None
) -> Survey:
    """Record that the bodies learnt of the date by other means than a notice from here."""
    ledger.lock(survey.operator_id)
    survey.refresh_from_db()
    survey.institute_told_on, survey.authority_told_on = institute_on, authority_on
    return ledger.change(survey, by=by)


@transaction.atomic
def remind_of_notices(survey: Survey) -> None:
    """Tell the operator, once at each lead, of the bodies that have not got their notice."""
    now, deadline = timezone.now(), survey.notice_deadline
    passed = [deadline - lead for lead in REMINDER_LEADS if deadline - lead <= now < deadline]
    reminders = notices_about(survey).filter(kind=REMINDER)
    if not passed or reminders.filter(entered_at__gte=max(passed)).exists():
        return
    waiting = [
        telling.body
        for telling in queries.tellings(Survey.objects.filter(pk=survey.pk), now)
        if telling.told_on is None
        and not (telling.notice and now - telling.notice.entered_at < DELIVERY_GRACE)
    ]
    if waiting:
        context = {"survey": survey, "bodies": waiting}
        outbox.notify(survey.operator, REMINDER, survey, context, by=None)


def _refuse_too_early(survey: Survey) -> None:
    """A test that was already held is recorded as it was, and judged afterwards."""
    today = timezone.localdate()
    last_told = max(survey.told_directly_on(body) or today for body in survey.site.bodies)
    earliest = deadlines.earliest_test_date(last_told)
    if not survey.is_past and local_date(survey.starts_at) < earliest:
        message = gettext(
            "Both bodies must know three days ahead, so the earliest lawful date is %(day)s."
        )
        raise ValidationError({"starts_at": message % {"day": text.day(earliest)}})


def _lock_open(survey: Survey) -> None:
    ledger.lock(survey.operator_id)
    survey.refresh_from_db()
    require_open_test(survey)


def require_open_test(survey: Survey) -> None:
    if survey.cancelled_at:
        raise ValidationError(gettext("This test was cancelled."))
    if survey.protocols.filter(state=Protocol.State.ISSUED).exists():
        raise ValidationError(gettext("This test was held and has its protocol."))


def _tell(
    bodies: Iterable[Organisation],
    kind: str,
    survey: Survey,
    details: dict[str, object] | None = None,
    *,
    deadline: datetime | None = None,
    by: User | None,
) -> None:
    if local_date(survey.starts_at) < survey.operator.records_from:
        return
    context = {"survey": survey, **(details or {})}
    for body in bodies:
        outbox.notify(body, f"surveys/notices/{kind}", survey, context, deadline=deadline, by=by)
