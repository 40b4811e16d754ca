from django.utils.translation import gettext_lazy as _

from emfreg.core.tables import Column, StatusColumn, Table


class SubmissionTable(Table):
    title = Column(linkify=True)
    kind = Column()
    body = Column(verbose_name=_("Decided by"), orderable=False)
    entered_at = Column(verbose_name=_("Submitted"))
    status = StatusColumn()
