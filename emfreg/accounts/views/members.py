from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts import queries, services
from emfreg.accounts.forms.members import RolesForm
from emfreg.accounts.models import Membership
from emfreg.core.access import MANAGERS, READERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import RecordFormPage
from emfreg.core.views.base import trail_to
from emfreg.core.views.editing import FormT


class OnMember(RecordFormPage[Membership, FormT]):
    """Any one of a member's roles stands for the member."""

    roles = MANAGERS

    def get_queryset(self) -> QuerySet[Membership]:
        managed = queries.managed_by(self.actor.organisation)
        return Membership.objects.filter(organisation__in=managed, is_active=True)

    def get_trail(self) -> list[Action]:
        return trail_to(self.record.organisation)

    def way_back(self) -> str:
        """Home, for someone who has just taken the organisation's page away from themselves."""
        own = queries.memberships_of(self.user, self.actor.organisation)
        return self.record.get_absolute_url() if own.filter(role__in=READERS).exists() else "/"


class ChangeRoles(OnMember[RolesForm]):
    form_class = RolesForm

    def get_title(self) -> str:
        return gettext("Roles: %(name)s") % {"name": self.record.user}

    def get_form_kwargs(self) -> dict[str, Any]:
        organisation = self.record.organisation
        held = [each.role for each in queries.memberships_of(self.record.user, organisation)]
        return {**super().get_form_kwargs(), "organisation": organisation, "held": held}

    def perform(self, form: RolesForm) -> str:
        member = self.record
        services.set_roles(
            member.user, member.organisation, form.cleaned_data["roles"], by=self.user
        )
        return self.way_back()


class EndAccess(OnMember[ConfirmForm]):
    form_class = ConfirmForm
    lead = _(
        "It ends at once, and invitations that they sent stop working. "
        "What they entered stays, under their name."
    )
    submit_label = _("End access")
    done_message = _("Access has ended.")

    def get_title(self) -> str:
        return gettext("End access: %(name)s") % {"name": self.record.user}

    def perform(self, form: ConfirmForm) -> str:
        services.end_access(self.record.user, self.record.organisation, by=self.user)
        return self.way_back()
