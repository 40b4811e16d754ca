import django_tables2 as tables
from django.utils.translation import gettext_lazy as _

from emfreg.core.tables import Column, Table
from emfreg.keeping.models import Viewing
from emfreg.keeping.names import kind_of
from emfreg.ledger.models import Disposal


class ViewingTable(Table):
    at = Column()
    worker = tables.Column()
    record_key = tables.Column(verbose_name=_("What was opened"), orderable=False)
    user = tables.Column()
    body = tables.Column()

    class Meta(Table.Meta):
        model = Viewing
        fields = ["at", "worker", "record_key", "user", "body"]

    def render_record_key(self, value: str) -> str:
        return kind_of(value.partition(":")[0])


class DisposalTable(Table):
    entered_at = Column(linkify=True)
    kept_until = Column()

    class Meta(Table.Meta):
        model = Disposal
        fields = ["entered_at", "operator", "entered_by", "kept_until", "reason"]
