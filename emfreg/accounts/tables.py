from typing import Any

import django_tables2 as tables
from django.utils.html import format_html_join
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Invitation, Membership
from emfreg.core import display
from emfreg.core.layout import Action
from emfreg.core.tables import Column, StatusColumn, Table


def _actions_column() -> Any:
    return tables.Column(verbose_name=_("Actions"), empty_values=())


def _links(actions: list[Action]) -> str:
    link = '<a class="d-block text-nowrap pb-1" href="{}">{}</a>'
    return format_html_join("", link, ((action.url, action.label) for action in actions))


class MemberTable(Table):
    """Its rows are lists of one user's memberships."""

    name = tables.Column(verbose_name=_("Full name"), accessor="0__user__name")
    email = tables.Column(verbose_name=_("E-mail"), accessor="0__user__email")
    roles = tables.Column(verbose_name=_("Roles"), empty_values=())
    second_factor = tables.Column(verbose_name=_("Second factor"), accessor="0__has_second_factor")
    actions = _actions_column()

    def render_roles(self, record: list[Membership]) -> str:
        return ", ".join(each.get_role_display() for each in record)

    def render_second_factor(self, value: bool) -> str:
        return display.plain(value)

    def render_actions(self, record: list[Membership]) -> str:
        return _links(
            [
                Action.to(gettext("Roles"), "accounts:roles", record[0].pk),
                Action.to(gettext("End access"), "accounts:end_access", record[0].pk),
            ]
        )


class InvitationTable(Table):
    email = Column()
    organisation = Column()
    role = Column(accessor="get_role_display", verbose_name=_("Role"))
    expires_at = Column()
    status = StatusColumn()
    actions = _actions_column()

    def render_actions(self, record: Invitation) -> str:
        actions = [Action.to(gettext("Send again"), "accounts:renew", record.pk)]
        if not record.revoked_at:
            label = pgettext("invitation", "Withdraw")
            actions.append(Action.to(label, "accounts:revoke", record.pk))
        return _links(actions)


class BodyTable(Table):
    name = Column(linkify=lambda record: record.entered_for_id and record.get_absolute_url())
    kind = tables.Column(verbose_name=_("Kind"))
    has_reviewers = tables.Column(verbose_name=_("Reviewers in emfreg"))

    def render_has_reviewers(self, value: bool) -> str:
        return display.plain(value)
