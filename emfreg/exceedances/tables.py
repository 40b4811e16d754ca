from functools import cached_property
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core import text
from emfreg.core.filters import DateFilter, FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.exceedances import queries
from emfreg.exceedances.course import Course, PublicCourse
from emfreg.exceedances.models import Exceedance, PublicExceedance, Report
from emfreg.exposure import labels


class ExceedanceTable(Table):
    first_day = Column(verbose_name=_("Work cycle"), linkify=True)
    worker = Column(linkify=True, order_by=["worker__last_name", "worker__first_name"])
    share = Column(orderable=False)
    needed = Column(
        verbose_name=_("Shifts without exposure kept"), empty_values=(), orderable=False
    )
    state = StatusColumn(empty_values=())

    @cached_property
    def courses(self) -> dict[int, Course]:
        shown = [row.record for row in self.paginated_rows]
        return {course.exceedance.pk: course for course in queries.courses(shown)}

    def render_first_day(self, record: Exceedance) -> str:
        return record.days

    def render_share(self, record: Exceedance) -> str:
        course = self.courses[record.pk]
        unassessed = bool(course.totals and course.totals.unassessed_hours)
        return labels.share(course.share, unassessed=unassessed)

    def render_needed(self, record: Exceedance) -> str:
        course = self.courses[record.pk]
        if not course.shifts_needed:
            return text.NOTHING
        kept = course.live_plans[0].shifts_kept if course.live_plans else 0
        return f"{kept} / {course.shifts_needed}"

    def render_state(self, record: Exceedance) -> str:
        return str(self.courses[record.pk].status)


class ExceedanceFilter(FilterSet):
    search_fields = ["worker__last_name", "worker__first_name", "worker__personal_number"]

    state = django_filters.ChoiceFilter(
        label=_("State"),
        method="by_state",
        choices=[
            ("open", pgettext_lazy("exceedance", "Open")),
            ("settled", pgettext_lazy("exceedance", "Settled")),
            ("withdrawn", pgettext_lazy("exceedance", "Withdrawn")),
        ],
    )
    since = DateFilter("last_day", "gte", label=pgettext_lazy("exceedance", "From"))
    until = DateFilter("first_day", "lte", label=pgettext_lazy("exceedance", "To"))

    def by_state(self, found: QuerySet[Exceedance], name: str, state: str) -> QuerySet[Any]:
        if state == "withdrawn":
            return found.exclude(pk__in=queries.standing().values("pk"))
        courses = queries.courses(found.filter(pk__in=queries.standing().values("pk")))
        wanted = [each.exceedance.pk for each in courses if each.is_open == (state == "open")]
        return found.filter(pk__in=wanted)


class ReportTable(Table):
    entered_at = Column(verbose_name=_("Reported on"))
    bodies = Column()
    share = Column()
    cause = Column(attrs={"td": {"class": "typed"}})
    measures = Column(attrs={"td": {"class": "typed"}})
    cancel = CancelColumn()

    def render_entered_at(self, record: Report) -> str:
        return f"{text.day(record.on_paper_on or record.entered_at)} – {record}"

    def render_bodies(self, record: Report) -> str:
        return ", ".join(str(body) for body in record.bodies.all())

    def render_share(self, value: float) -> str:
        return text.share(value)


class PublicTable(Table):
    start = Column(linkify=True)
    end = Column()
    place = Column(linkify=True)
    cause = Column()
    state = StatusColumn(empty_values=())

    @cached_property
    def courses(self) -> dict[int, PublicCourse]:
        shown = [row.record for row in self.paginated_rows]
        return {course.exceedance.pk: course for course in queries.public_courses(shown)}

    def render_state(self, record: PublicExceedance) -> str:
        return str(self.courses[record.pk].status)


class PublicFilter(FilterSet):
    search_fields = ["place__code", "place__name", "description"]

    class Meta:
        model = PublicExceedance
        fields = ["cause"]


class DiscussionTable(Table):
    held_on = Column()
    body = Column()
    outcome = Column(attrs={"td": {"class": "typed"}})
    cancel = CancelColumn()


class MeasureTable(Table):
    taken_on = Column()
    description = Column(attrs={"td": {"class": "typed"}})
    cancel = CancelColumn()
