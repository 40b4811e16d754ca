from functools import cached_property

import django_filters
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext_lazy as _

from emfreg.approvals import standing
from emfreg.approvals.models import Decision, OperatingRules, Submission
from emfreg.approvals.queries import waiting_for
from emfreg.core import display
from emfreg.core.access import actor_of
from emfreg.core.filters import FilterSet
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table
from emfreg.documents.tables import FilesColumn


class SubmissionTable(Table):
    title = Column(linkify=True)
    kind = Column()
    entered_at = Column(verbose_name=_("Submitted"))
    status = StatusColumn()


class SubmissionFilter(FilterSet):
    search_fields = ["title"]

    show = django_filters.ChoiceFilter(
        label=_("Show"), method="only", choices=[("waiting", _("Only those that wait"))]
    )

    class Meta:
        model = Submission
        fields = ["kind", "site"]

    def only(
        self, submissions: QuerySet[Submission], name: str, value: str
    ) -> QuerySet[Submission]:
        """A reviewer gets those that are theirs to decide."""
        if (actor := actor_of(self.request)) and actor.is_reviewer:
            return submissions.filter(pk__in=waiting_for(actor).values("pk"))
        return submissions.exclude(Exists(Decision.objects.filter(submission=OuterRef("pk"))))


class RulesTable(Table):
    title = Column(linkify=True)
    version = Column()
    sources = Column(orderable=False)
    submitted_at = Column()
    status = Column(verbose_name=_("State"), empty_values=(), orderable=False)

    @cached_property
    def statuses(self) -> dict[int, display.Status]:
        return standing.statuses([row.record for row in self.paginated_rows])

    def render_sources(self, record: OperatingRules) -> str:
        return display.links(record.sources.all())

    def render_status(self, record: OperatingRules) -> str:
        return str(self.statuses[record.pk])


class TypeApprovalTable(Table):
    kind = Column()
    reference = Column()
    issued_on = Column()
    files = FilesColumn()
    cancel = CancelColumn()
