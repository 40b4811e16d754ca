"""Who may call an operation, and the scope and language in which it runs."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.utils import translation
from ninja.errors import HttpError
from ninja.security import HttpBearer

from emfreg.api import queries, services
from emfreg.api.models import Token
from emfreg.core import inputs
from emfreg.core.scoping import operator_scope

Operation = Callable[..., Any]


class Call(HttpRequest):
    auth: Token


class Bearer(HttpBearer):
    def __init__(self, *roles: Token.Role) -> None:
        super().__init__()
        self.roles = roles

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        found = queries.working_token(token)
        if found is None:
            return None
        if found.role not in self.roles:
            raise HttpError(403, f"This needs a token with the role {' or '.join(self.roles)}.")
        services.note_use(found)
        return found


ANY_TOKEN = Bearer(*Token.Role)
READERS = Bearer(Token.Role.READ, Token.Role.WRITE)
WRITERS = Bearer(Token.Role.WRITE)
DOORS = Bearer(Token.Role.DOOR, Token.Role.WRITE)


def for_operator(operation: Operation) -> Operation:
    """Whatever session cookie came along, only the token's operator is in scope."""

    @wraps(operation)
    def scoped(request: Call, **kwargs: Any) -> Any:
        operator = request.auth.operator
        asked = request.headers.get("Accept-Language", "")[:2].lower()
        language = asked if asked in dict(settings.LANGUAGES) else operator.language
        with (
            operator_scope(operator.pk),
            translation.override(language),
            inputs.as_validation_error(),
        ):
            return operation(request, **kwargs)

    return scoped
