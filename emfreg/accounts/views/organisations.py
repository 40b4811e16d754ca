from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts import queries, services
from emfreg.accounts.forms.organisations import CONTACT, BodyForm, DetailsForm, SettingsForm
from emfreg.accounts.models import Organisation
from emfreg.core.access import ADMINS, MANAGERS, OFFICERS
from emfreg.core.layout import Action
from emfreg.core.views import DetailPage, EditPage, FormPage, Page
from emfreg.ledger.views import History


class OnManagedOrganisation(Page):
    """The `pk` in the URL names the user's organisation, or a body that it entered."""

    model = Organisation

    def get_queryset(self) -> QuerySet[Organisation]:
        return queries.managed_by(self.actor.organisation)


def trail_home() -> list[Action]:
    return [Action.to(gettext("Organisation"), "accounts:organisation")]


class OrganisationDetail(DetailPage[Organisation]):
    model = Organisation
    fields = ["code", *CONTACT, "requires_second_factor"]

    @cached_property
    def record(self) -> Organisation:
        return self.actor.organisation

    def get_kind(self) -> str:
        return self.record.kind

    def get_actions(self) -> list[Action]:
        cycles = Action.to(gettext("Work cycles"), "workers:cycles")
        return [
            Action.to(gettext("Edit"), "accounts:edit", self.record.pk),
            *([cycles] if self.record.is_operator else []),
            Action.to(gettext("API tokens"), "api:tokens"),
        ]


class BodyDetail(OnManagedOrganisation, DetailPage[Organisation]):
    fields = CONTACT

    def get_queryset(self) -> QuerySet[Organisation]:
        return super().get_queryset().exclude(entered_for=None)

    def get_kind(self) -> str:
        return self.record.kind

    def get_trail(self) -> list[Action]:
        return trail_home()

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Edit"), "accounts:body_edit", self.record.pk)]


class OrganisationEdit(EditPage[Organisation, Any]):
    roles = MANAGERS
    model = Organisation
    form_class: Any = DetailsForm
    title = _("Edit the organisation")

    def get_queryset(self) -> QuerySet[Organisation]:
        return Organisation.objects.filter(pk=self.actor.organisation.pk)

    def perform(self, form: Any) -> Organisation:
        return services.change_organisation(form.instance, by=self.user)


class Settings(OrganisationEdit):
    roles = ADMINS
    form_class = SettingsForm
    title = _("Settings")
    lead = _("They also apply to earlier records, so a change can alter past findings.")


class BodyEdit(OrganisationEdit):
    roles = OFFICERS
    form_class = BodyForm
    title = _("Edit the supervising body")

    def get_queryset(self) -> QuerySet[Organisation]:
        return self.actor.organisation.own_bodies.all()


class BodyAdd(FormPage[BodyForm]):
    form_class = BodyForm
    title = _("Add a supervising body")
    lead = _("Only your organisation can name it. One body can hold both offices.")

    def get_trail(self) -> list[Action]:
        return trail_home()

    def perform(self, form: BodyForm) -> Organisation:
        return services.add_body(form.instance, self.operator, by=self.user)


class OrganisationHistory(OnManagedOrganisation, History):
    roles = MANAGERS

    def get_record(self) -> Organisation:
        return get_object_or_404(self.get_queryset(), pk=self.kwargs["pk"])
