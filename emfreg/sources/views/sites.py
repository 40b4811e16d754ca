from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts import queries as accounts
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage
from emfreg.core.views.editing import FormT
from emfreg.sources import services
from emfreg.sources.forms.places import SiteForm
from emfreg.sources.models import Site
from emfreg.sources.tables import SiteTable


def _and_back(request: HttpRequest, route: str, **query: str) -> str:
    return reverse(route, query={**query, "next": request.get_full_path()})


class NeedsSite(AddPage[FormT]):
    """Leads a newcomer to add a site first, and then back here."""

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if Site.objects.exists():
            return super().get(request, *args, **kwargs)
        messages.info(request, gettext("First add the site where your sources are."))
        return HttpResponseRedirect(_and_back(request, "sources:site_add"))


class SiteList(ListPage):
    title = _("Sites")
    lead = _("Each site is supervised by a hygiene institute and a state authority.")
    empty = _("Add the works, hospital or station where your sources are.")
    table_class = SiteTable

    def get_queryset(self) -> QuerySet[Site]:
        return Site.objects.select_related("institute", "authority")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Add a site"), "sources:site_add", primary=True)]


class SiteDetail(DetailPage[Site]):
    model = Site
    fields = ["address", "institute", "authority"]

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "sources:site_edit", self.record.pk)]


class SiteAdd(AddPage[SiteForm]):
    form_class = SiteForm
    template_name = "sources/site_form.html"
    title = _("Add a site")
    lead = SiteList.lead
    above = (_("Sites"), "sources:sites")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        bodies = accounts.bodies_for(self.operator)
        offices = {
            "is_institute": gettext("Add the hygiene institute"),
            "is_authority": gettext("Add the state authority"),
        }
        lacking = [
            Action(
                label, _and_back(self.request, "accounts:body_add", **{office: "1"}), primary=True
            )
            for office, label in offices.items()
            if not bodies.filter(**{office: True}).exists()
        ]
        return super().get_context_data(lacking=lacking, **kwargs)

    def get_actions(self) -> list[Action]:
        return [
            Action(gettext("Add a supervising body"), _and_back(self.request, "accounts:body_add"))
        ]

    def perform(self, form: SiteForm) -> Site:
        return services.save_site(form.instance, by=self.user)


class SiteEdit(EditPage[Site, SiteForm]):
    model = Site
    form_class = SiteForm
    title = _("Edit the site")
    lead = _("The bodies named here see the site's records and get its notices.")

    def perform(self, form: SiteForm) -> Site:
        return services.save_site(form.instance, by=self.user)
