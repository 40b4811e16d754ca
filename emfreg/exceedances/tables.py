from functools import cached_property

from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.exceedances import queries
from emfreg.exceedances.course import PublicCourse
from emfreg.exceedances.models import PublicExceedance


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
