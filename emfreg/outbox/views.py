from functools import cached_property

from emfreg.core.views import DetailPage
from emfreg.core.views.base import visible_or_404
from emfreg.outbox.models import Notice


class NoticeDetail(DetailPage[Notice]):
    model = Notice
    fields = ["recipient", "entered_at", "deadline", "body"]

    @cached_property
    def record(self) -> Notice:
        return visible_or_404(super().record.key, Notice)
