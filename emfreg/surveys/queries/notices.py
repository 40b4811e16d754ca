"""Whether both bodies were told of a test three days ahead (§ 5(3)(a))."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from itertools import takewhile

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation
from emfreg.core.display import Status
from emfreg.outbox import queries as outbox
from emfreg.outbox.models import Notice
from emfreg.rules.clock import local_date
from emfreg.rules.deadlines import notice_is_late
from emfreg.surveys.models import Survey


@dataclass(frozen=True)
class Telling:
    """How one body learnt of a test's date. `told_on` is None while it has not."""

    survey: Survey
    body: Organisation
    notice: Notice | None
    told_on: date | None

    @property
    def is_in_time(self) -> bool:
        return self.told_on is not None and not notice_is_late(self.told_on, self.survey.starts_at)

    def has_lapsed(self, at: datetime) -> bool:
        """It was late, or was missing when its deadline had passed."""
        return self.survey.notice_deadline <= at and not self.is_in_time

    @property
    def status(self) -> Status:
        if self.is_in_time:
            return Status(gettext("Told in time"), "good")
        if self.told_on:
            return Status(gettext("Told late"), "bad")
        if self.survey.notice_deadline <= timezone.now():
            return Status(gettext("Not told"), "bad")
        return Status(gettext("Not told yet"), "warn")


def tellings(surveys: QuerySet[Survey], at: datetime) -> list[Telling]:
    """One for each body of each test, as far as was known at that moment."""
    tests = list(surveys.select_related("site__institute", "site__authority"))
    notices = outbox.notices_by_key(tests)
    return [
        _telling(survey, body, notices[survey.key], at)
        for survey in tests
        for body in survey.site.bodies
    ]


def _telling(survey: Survey, body: Organisation, sent: Iterable[Notice], at: datetime) -> Telling:
    newest_first = [notice for notice in sent if notice.recipient_id == body.pk][::-1]
    # A new date needs new notices, so those of an earlier date no longer count.
    current = list(takewhile(lambda each: each.deadline == survey.notice_deadline, newest_first))
    days = [
        local_date(delivery.delivered_at)
        for notice in current
        if (delivery := notice.first_delivery) and delivery.delivered_at <= at
    ]
    if (direct := survey.told_directly_on(body)) and direct <= local_date(at):
        days.append(direct)
    return Telling(survey, body, next(iter(current), None), min(days, default=None))
