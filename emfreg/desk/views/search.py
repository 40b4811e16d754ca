from typing import Any

from django.utils.translation import gettext_lazy as _

from emfreg.core.access import READERS
from emfreg.core.views import Page
from emfreg.desk.search import search


class Search(Page):
    roles = READERS
    template_name = "desk/search.html"
    title = _("Search everything")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        typed, only = (self.request.GET.get(name, "").strip() for name in ("q", "kind"))
        groups = search(self.actor, typed, only)
        return super().get_context_data(typed=typed, only=only, groups=groups, **kwargs)
