from collections.abc import Mapping
from functools import cached_property

import django_filters
from django.db.models import QuerySet
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core import display
from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.faults import queries
from emfreg.faults.course import Course
from emfreg.faults.models import Fault, Step


class FaultTable(Table):
    found_at = Column(linkify=True)
    source = Column(linkify=True)
    description = Column(orderable=False)
    raises_exposure = Column(verbose_name=_("Raises exposure"), orderable=False)
    status = StatusColumn(empty_values=())

    @cached_property
    def courses(self) -> Mapping[int, Course]:
        shown = queries.courses(row.record for row in self.paginated_rows)
        return {course.fault.pk: course for course in shown}

    def render_description(self, value: str) -> str:
        return Truncator(value).chars(80)

    def render_raises_exposure(self, record: Fault) -> str:
        return display.plain(self.courses[record.pk].raises_exposure)

    def render_status(self, record: Fault) -> str:
        return str(self.courses[record.pk].status)


class FaultFilter(FilterSet):
    search_fields = ["description", "source__code", "source__name"]

    stage = django_filters.ChoiceFilter(
        label=_("State"),
        choices=[
            ("open", pgettext_lazy("fault", "Awaiting removal")),
            ("closed", _("Removed or withdrawn")),
        ],
        method="filter_stage",
    )

    class Meta:
        model = Fault
        fields = ["source"]

    def filter_stage(self, faults: QuerySet[Fault], name: str, stage: str) -> QuerySet[Fault]:
        narrow = faults.filter if stage == "open" else faults.exclude
        return narrow(pk__in=queries.open_faults().values("pk"))


class StepTable(Table):
    happened_at = Column(verbose_name=_("When"))
    step = Column(verbose_name=_("Step"), empty_values=())
    note = Column(verbose_name=_("Note"))
    cancel = CancelColumn()

    def render_step(self, record: Step) -> str:
        return str(record)
