from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.core.access import EVERYONE
from emfreg.core.layout import Action
from emfreg.core.tables import Table
from emfreg.core.views import ListPage
from emfreg.core.views.detail import record_opened
from emfreg.exposure import paging, queries
from emfreg.exposure.cautions import cautions
from emfreg.exposure.models import Stay
from emfreg.exposure.tables import StayFilter, StayTable


def just_saved(request: HttpRequest) -> list[tuple[queries.Review, list[str]]]:
    """The stays that the entry form names after saving them, each with its cautions."""
    if not (ids := paging.ids_in(request.GET.get("saved", ""))):
        return []
    stays = queries.stays_for_narrowing().filter(pk__in=ids).select_related("worker", "place")
    return [(each, list(cautions(each))) for each in queries.reviews(list(stays.order_by("pk")))]


class StayList(ListPage):
    roles = EVERYONE
    template_name = "exposure/list.html"
    lead = _("Each worker's stays in controlled places are logged and kept for 20 years (§ 6).")
    empty = _("Record the first stay, or import the log that you already keep.")
    table_class = StayTable
    filterset_class = StayFilter

    def get_queryset(self) -> QuerySet[Stay]:
        return Stay.objects.all()

    def get_filtered(self) -> QuerySet[Stay]:
        return super().get_filtered().select_related("worker", "place").order_by("-start", "-pk")

    def get_title(self) -> StrOrPromise:
        if owner := self.chosen("worker") or self.chosen("batch"):
            return gettext("Stays: %(whose)s") % {"whose": owner}
        return gettext("Stays")

    def get_actions(self) -> list[Action]:
        named = {"workers": self.chosen("worker"), "place": self.chosen("place")}
        query = {name: record.pk for name, record in named.items() if record}
        url = reverse("exposure:stay_add", query=query)
        return [Action(gettext("Record a stay"), url, primary=True)]

    @cached_property
    def page(self) -> paging.StayPage:
        return paging.page_of(self.get_filtered(), self.request.GET, self.per_page)

    def get_table(self) -> Table:
        stays = Stay._base_manager.select_related("worker", "place", "operator")
        return self.build_table(list(stays.filter(pk__in=self.page.ids).order_by("-start", "-pk")))

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        if worker := self.chosen("worker"):
            record_opened.send(type(worker), actor=self.actor, record=worker)
        return super().get(request, *args, **kwargs)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(saved=just_saved(self.request), **kwargs)
