from django.http import HttpRequest, HttpResponseBase

from emfreg.accounts.middleware import Handler
from emfreg.core.access import actor_of
from emfreg.core.scoping import use_scope
from emfreg.sources import queries


def scope_middleware(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        actor = actor_of(request)
        with use_scope(queries.scope_of(actor) if actor else None):
            return get_response(request)

    return middleware
