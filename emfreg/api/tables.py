from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.api import queries
from emfreg.api.models import Token
from emfreg.core.tables import Column, Table


class TokenTable(Table):
    name = Column()
    role = Column()
    entered_by = Column(_("Made by"))
    last_use = Column(_("Last used"), accessor="last_use__day")
    state = Column(_("State"), empty_values=(), orderable=False)
    actions = Column(_("Actions"), empty_values=(), orderable=False, exclude_from_export=True)

    def render_role(self, record: Token) -> str:
        return record.get_role_display()

    def render_state(self, record: Token) -> str:
        return str(queries.status_of(record))

    def value_state(self, record: Token) -> str:
        return str(queries.status_of(record).label)

    def render_actions(self, record: Token) -> str:
        if record.revoked_at:
            return ""
        url = reverse("api:revoke", args=[record.pk])
        return format_html('<a href="{}">{}</a>', url, gettext("Revoke the token"))
