from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils import translation
from django.utils.cache import add_never_cache_headers

from emfreg.accounts import queries
from emfreg.accounts.models import User

Handler = Callable[[HttpRequest], HttpResponseBase]
ORGANISATION_SESSION_KEY = "organisation"


def language_middleware(get_response: Handler) -> Handler:
    """Slovak unless the user chose otherwise, whatever the browser's own language."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if isinstance(request.user, User):
            language = request.user.language
        else:
            language = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        known = language in dict(settings.LANGUAGES)
        with translation.override(language if known else settings.LANGUAGE_CODE):
            return get_response(request)

    return middleware


def actor_middleware(get_response: Handler) -> Handler:
    """Looks memberships up on every request, so that a leaver loses access at once."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not isinstance(request.user, User):
            return get_response(request)
        actor = queries.actor_for(request.user, request.session.get(ORGANISATION_SESSION_KEY))
        if actor and queries.lacks_second_factor(actor):
            # With no actor, every page refuses; the refusal says what to do.
            request.second_factor_wanted_by = actor.organisation  # type: ignore[attr-defined]
            actor = None
        request.actor = actor  # type: ignore[attr-defined]
        response = get_response(request)
        if not response.has_header("Cache-Control"):
            add_never_cache_headers(response)
        return response

    return middleware
