"""Announced tests and what falls due, as the calendar, the feed and the digest show them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation
from emfreg.compliance.due import falling_due
from emfreg.rules.clock import end_of_day, local_date, start_of_day
from emfreg.surveys.models import Survey


@dataclass(frozen=True)
class Item:
    #: Stays the same when the day moves.
    key: str
    day: date
    title: str
    subject: str
    url: str
    operator: Organisation
    test: Survey | None = None
    #: It is about one worker, so it must not leave emfreg with its subject.
    is_personal: bool = False

    @property
    def is_cancelled(self) -> bool:
        return self.test is not None and self.test.cancelled_at is not None

    @property
    def is_overdue(self) -> bool:
        return self.test is None and self.day < timezone.localdate()


def tests_between(first: date, last: date) -> list[Item]:
    """Cancelled ones too, so that nobody turns up for one."""
    tests: QuerySet[Survey] = Survey.objects.filter(
        starts_at__gte=start_of_day(first), starts_at__lt=end_of_day(last)
    )
    tests = tests.select_related("operator", "site").prefetch_related("sources")
    return [
        Item(
            key=test.key,
            day=local_date(test.starts_at),
            title=gettext("Cancelled test")
            if test.cancelled_at
            else gettext("Test by measurement"),
            subject=f"{test.site}: {', '.join(source.code for source in test.sources.all())}",
            url=test.get_absolute_url(),
            operator=test.operator,
            test=test,
        )
        for test in tests.order_by("starts_at", "pk")
    ]


def due_by(last: date) -> list[Item]:
    """As things stand today, with what ran out lately and still waits."""
    return [
        Item(
            key=due.key,
            day=due.day,
            title=str(due.title),
            subject="" if due.record == due.operator else str(due.record),
            url=due.url,
            operator=due.operator,
            is_personal=due.record.subject_id is not None,
        )
        for due in falling_due(within=last - timezone.localdate())
    ]


def without_names(items: Iterable[Item], title: str = "") -> list[Item]:
    """Personal items become a count for their day. A `title` also hides what runs out."""
    kept, merged = [], defaultdict(list)
    for item in items:
        if item.is_personal:
            merged[item.operator, item.day, title or item.title].append(item)
        else:
            kept.append(item)
    for (operator, day, shown), group in merged.items():
        kept.append(
            replace(
                group[0],
                key=f"workers:{operator.pk}:{day}",
                title=shown,
                subject=f"{len(group)}×",
                url=reverse("desk:calendar", query={"month": f"{day:%Y-%m}"}),
            )
        )
    return sorted(kept, key=lambda item: item.day)
