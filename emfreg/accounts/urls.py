from django.urls import path

from emfreg.accounts.views import invitations, joining, members, organisations, personal

app_name = "accounts"
urlpatterns = [
    path("first-account/<slug:token>/", joining.first_account, name="first_account"),
    path("invitation/<slug:token>/", joining.accept, name="accept"),
    path("account/", personal.profile, name="profile"),
    path("account/language/", personal.switch_language, name="language"),
    path("account/organisation/", personal.switch_organisation, name="switch"),
    path("organisation/", organisations.OrganisationDetail.as_view(), name="organisation"),
    path("organisation/<int:pk>/edit/", organisations.OrganisationEdit.as_view(), name="edit"),
    path("organisation/<int:pk>/settings/", organisations.Settings.as_view(), name="settings"),
    path(
        "organisation/<int:pk>/history/",
        organisations.OrganisationHistory.as_view(),
        name="history",
    ),
    path("organisation/<int:pk>/invite/", invitations.Invite.as_view(), name="invite"),
    path("organisation/bodies/add/", organisations.BodyAdd.as_view(), name="body_add"),
    path("organisation/bodies/<int:pk>/", organisations.BodyDetail.as_view(), name="body"),
    path("organisation/bodies/<int:pk>/edit/", organisations.BodyEdit.as_view(), name="body_edit"),
    path("organisation/members/<int:pk>/roles/", members.ChangeRoles.as_view(), name="roles"),
    path("organisation/members/<int:pk>/end/", members.EndAccess.as_view(), name="end_access"),
    path("organisation/invited/", invitations.InvitationLink.as_view(), name="invitation_link"),
    path("organisation/invited/<int:pk>/renew/", invitations.Renew.as_view(), name="renew"),
    path("organisation/invited/<int:pk>/revoke/", invitations.Revoke.as_view(), name="revoke"),
    path(
        "organisation/new-operator/", invitations.InviteOperator.as_view(), name="invite_operator"
    ),
    path("organisation/new-partner/", invitations.InvitePartner.as_view(), name="invite_partner"),
]
