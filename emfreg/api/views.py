from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.api import queries, services
from emfreg.api.forms import TokenForm
from emfreg.api.models import Token
from emfreg.api.tables import TokenTable
from emfreg.core.access import OFFICERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, ListPage, RecordFormPage

SESSION_KEY = "new_api_token"


class TokenList(ListPage):
    roles = OFFICERS
    template_name = "api/tokens.html"
    table_class = TokenTable
    title = _("API tokens")
    lead = _(
        "A token lets another system, such as a door controller, use emfreg in your name. "
        "It stops working when your own access ends."
    )
    empty = _("Make a token for each system that is to read or send records.")

    def get_queryset(self) -> QuerySet[Token]:
        return queries.tokens_managed_by(self.actor)

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Make a token"), "api:add", primary=True),
            Action.to(gettext("API reference"), "api:v1:openapi-view"),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        secret = self.request.session.pop(SESSION_KEY, None)
        return super().get_context_data(secret=secret, **kwargs)


class TokenAdd(AddPage[TokenForm]):
    form_class = TokenForm
    title = submit_label = _("Make a token")
    done_message = ""
    above = (TokenList.title, "api:tokens")

    def perform(self, form: TokenForm) -> Token:
        self.request.session[SESSION_KEY] = services.make_token(form.instance, by=self.user)
        return form.instance


class TokenRevoke(RecordFormPage[Token, ConfirmForm]):
    model = Token
    form_class = ConfirmForm
    title = submit_label = _("Revoke the token")
    lead = _("The system that uses it loses access at once. What it entered stays.")
    done_message = _("The token is revoked.")

    def get_queryset(self) -> QuerySet[Token]:
        return queries.tokens_managed_by(self.actor)

    def perform(self, form: ConfirmForm) -> Token:
        return services.revoke(self.record, by=self.user)
