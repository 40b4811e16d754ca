from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts import queries, services
from emfreg.accounts.forms.members import AddressForm, InviteForm
from emfreg.accounts.forms.organisations import NewOperatorForm, PartnerForm
from emfreg.accounts.models import Invitation, Organisation
from emfreg.accounts.views.organisations import OnManagedOrganisation, trail_home
from emfreg.core.access import MANAGERS, READERS, REVIEWERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.mail import has_mail_server
from emfreg.core.views import FormPage, Page, RecordFormPage
from emfreg.core.views.base import trail_to
from emfreg.core.views.editing import FormT

SESSION_KEY = "sent_invitation"


def hand_over(request: HttpRequest, sent: services.SentInvitation, back: str = "") -> str:
    """The URL of the page that shows the link once, and then leads `back`."""
    request.session[SESSION_KEY] = {
        "email": sent.invitation.email,
        "link": sent.link,
        "back": back or sent.invitation.get_absolute_url(),
    }
    return reverse("accounts:invitation_link")


class InvitationLink(Page):
    roles = READERS
    template_name = "accounts/invitation_link.html"
    title = _("The invitation is ready")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        sent = self.request.session.pop(SESSION_KEY, None)
        return super().get_context_data(sent=sent, has_mail_server=has_mail_server(), **kwargs)


class Invite(OnManagedOrganisation, RecordFormPage[Organisation, InviteForm]):
    roles = MANAGERS
    form_class = InviteForm
    title = submit_label = _("Invite")
    done_message = ""

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "organisation": self.record}

    def perform(self, form: InviteForm) -> str:
        sent = services.invite(self.record, **form.cleaned_data, by=self.user)
        return hand_over(self.request, sent)


class InviteOperator(FormPage[NewOperatorForm]):
    roles = REVIEWERS
    form_class = NewOperatorForm
    title = _("Invite an operator")
    lead = _("The person becomes its administrator. You see a site once they name you for it.")
    submit_label = _("Invite")
    done_message = ""
    is_operator = True

    def get_trail(self) -> list[Action]:
        return trail_home()

    def get_form(self) -> NewOperatorForm:
        if not self.actor.organisation.is_shared_body:
            raise PermissionDenied
        newcomer = Organisation(is_operator=self.is_operator, language=self.operator.language)
        return self.form_class(**self.get_form_kwargs(), instance=newcomer)

    def perform(self, form: NewOperatorForm) -> str:
        sent = services.invite_organisation(
            form.instance,
            form.cleaned_data["invitee"],
            sponsor=self.actor.organisation,
            by=self.user,
        )
        return hand_over(self.request, sent)


class InvitePartner(InviteOperator):
    form_class = PartnerForm
    title = _("Invite a partner body")
    lead = _("Every operator here can then name it. It sees only the sites that do.")
    is_operator = False


class OnInvitation(RecordFormPage[Invitation, FormT]):
    roles = MANAGERS

    def get_queryset(self) -> QuerySet[Invitation]:
        return queries.invitations_managed_by(self.actor.organisation)

    def get_trail(self) -> list[Action]:
        return trail_home() if self.record.sponsor_id else trail_to(self.record.organisation)


class Renew(OnInvitation[AddressForm]):
    form_class = AddressForm
    title = submit_label = _("Send again")
    lead = _("A new link is made, and the earlier one stops working.")
    done_message = ""

    def get_initial(self) -> dict[str, Any]:
        return {"email": self.record.email}

    def perform(self, form: AddressForm) -> str:
        sent = services.renew_invitation(self.record, form.cleaned_data["email"], by=self.user)
        return hand_over(self.request, sent)


class Revoke(OnInvitation[ConfirmForm]):
    form_class = ConfirmForm
    submit_label = _("Withdraw the invitation")
    done_message = _("The link no longer works.")

    def get_title(self) -> str:
        return gettext("Withdraw the invitation of %(email)s") % {"email": self.record.email}

    def perform(self, form: ConfirmForm) -> Invitation:
        services.revoke_invitation(self.record, by=self.user)
        return self.record
