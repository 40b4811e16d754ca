from django.utils.translation import gettext_lazy as _

from emfreg.core.access import EVERYONE
from emfreg.core.views import Page


class RecountProgress(Page):
    """What the notice of a recount, which heads every page, refreshes itself from."""

    roles = EVERYONE
    template_name = "base.html"
    title = _("Counting doses again")
    reports_recount_end = True
