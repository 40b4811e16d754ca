import django_filters
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from emfreg.core import text
from emfreg.core.filters import FilterSet
from emfreg.core.tables import Column, StatusColumn, Table
from emfreg.oversight.models import Thread, Turn


class ThreadPanelTable(Table):
    kind = Column(linkify=True)
    text = Column(orderable=False)
    body = Column()
    entered_at = Column()
    deadline = Column(verbose_name=_("Deadline"))
    status = StatusColumn()

    def render_text(self, value: str) -> str:
        return Truncator(value).chars(90)

    def render_entered_at(self, record: Thread) -> str:
        return text.day(record.entered_at)


class ThreadTable(ThreadPanelTable):
    subject = Column()

    class Meta(Table.Meta):
        sequence = ["kind", "subject", "..."]


class ThreadFilter(FilterSet):
    search_fields = ["subject", "text"]

    turn = django_filters.ChoiceFilter(label=_("State"), choices=Turn.choices)

    class Meta:
        model = Thread
        fields = ["kind"]
