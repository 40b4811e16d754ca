from itertools import groupby

from django.db.models import Exists, OuterRef
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.accounts import queries
from emfreg.accounts.models import Organisation
from emfreg.accounts.services.organisations import SETTINGS
from emfreg.accounts.tables import BodyTable, InvitationTable, MemberTable
from emfreg.core import display
from emfreg.core.access import MANAGERS, OFFICERS, REVIEWERS, actor_of
from emfreg.core.layout import Action, Panel, panel
from emfreg.ledger.panels import recent_history


@panel(Organisation, order=20)
def members(request: HttpRequest, organisation: Organisation) -> Panel:
    memberships = (
        queries.active_memberships()
        .filter(organisation=organisation)
        .select_related("user")
        .annotate(has_second_factor=Exists(queries.second_factors().filter(user=OuterRef("user"))))
        .order_by("user__name", "user_id", "role")
    )
    rows = [list(held) for _user, held in groupby(memberships, lambda each: each.user_id)]
    actor = actor_of(request)
    hidden = () if actor and actor.has(MANAGERS) else ("second_factor", "actions")
    return Panel(
        gettext("Members"),
        anchor="members",
        table=MemberTable(rows, orderable=False, exclude=hidden),
        empty=gettext(
            "Invite the body's reviewers to decide here and see the sites that name it. "
            "Until then, record its decisions from paper."
        ),
        actions=[Action.to(gettext("Invite"), "accounts:invite", organisation.pk)],
    )


@panel(Organisation, order=25, roles=MANAGERS)
def invitations(request: HttpRequest, organisation: Organisation) -> Panel | None:
    waiting = queries.unanswered_invitations(organisation)
    if not waiting:
        return None
    table = InvitationTable(waiting, orderable=False, exclude=["organisation"])
    return Panel(gettext("Invitations"), anchor="invitations", table=table)


@panel(Organisation, order=30, roles=OFFICERS)
def bodies(request: HttpRequest, operator: Organisation) -> Panel | None:
    if not operator.is_operator:
        return None
    reviewers = queries.active_memberships().filter(organisation=OuterRef("pk"))
    choice = queries.bodies_for(operator).annotate(has_reviewers=Exists(reviewers))
    return Panel(
        gettext("Supervising bodies"),
        anchor="bodies",
        help=gettext("Each site names its hygiene institute and its state authority from these."),
        table=BodyTable(choice, orderable=False),
        empty=gettext("Add the bodies that supervise you before you add a site."),
        actions=[Action.to(gettext("Add a supervising body"), "accounts:body_add")],
    )


@panel(Organisation, order=30, roles=REVIEWERS)
def newcomers(request: HttpRequest, body: Organisation) -> Panel | None:
    if not body.is_shared_body:
        return None
    waiting = queries.invitations_managed_by(body).filter(sponsor=body)
    return Panel(
        gettext("Invited organisations"),
        anchor="newcomers",
        table=InvitationTable(
            waiting.select_related("organisation"), orderable=False, exclude=["role"]
        ),
        empty=gettext("Operators and bodies that you invite are listed here until they join."),
        actions=[
            Action.to(gettext("Invite an operator"), "accounts:invite_operator"),
            Action.to(gettext("Invite a partner body"), "accounts:invite_partner"),
        ],
    )


@panel(Organisation, order=40, roles=OFFICERS)
def settings(request: HttpRequest, operator: Organisation) -> Panel | None:
    if not operator.is_operator:
        return None
    return Panel(
        gettext("Settings"),
        rows=display.rows(operator, SETTINGS),
        actions=[Action.to(gettext("Edit"), "accounts:settings", operator.pk)],
    )


@panel(Organisation, order=90, roles=MANAGERS)
def history(request: HttpRequest, organisation: Organisation) -> Panel:
    return recent_history(organisation, reverse("accounts:history", args=[organisation.pk]))
