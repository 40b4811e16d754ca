"""What went wrong and what to do about it, in the usual frame."""

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext

from emfreg.core.access import actor_of
from emfreg.core.layout import Action

WITH_SWITCH = "accounts/refusal.html"


def _card(
    request: HttpRequest | None,
    status: int,
    heading: str,
    words: str,
    onward: Action | None,
    template: str = "accounts/card.html",
) -> HttpResponse:
    context = {"heading": heading, "words": words, "onward": onward}
    return HttpResponse(render_to_string(template, context, request), status=status)


def _home() -> Action:
    return Action(gettext("Go to the home page"), "/")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    words = gettext("The address is damaged, or the form was too large. Nothing was saved.")
    if isinstance(exception, RequestDataTooBig):
        words = gettext(
            "Too much text was sent, so nothing was saved. If you pasted cells, go back and "
            "choose the spreadsheet's file instead."
        )
    # Without the request: it may have been refused before a session or a user was known.
    return _card(None, 400, gettext("This request could not be read"), words, _home())


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    if organisation := getattr(request, "second_factor_wanted_by", None):
        words = gettext(
            "%(organisation)s requires a code from a phone app as well as your password. "
            "Setting it up takes a minute."
        ) % {"organisation": organisation}
        onward = Action.to(gettext("Turn on the second factor"), "mfa_activate_totp")
        return _card(request, 403, gettext("Second factor"), words, onward)
    if request.user.is_authenticated and actor_of(request) is None:
        words = gettext(
            "Your account works, but your access has ended. "
            "If you still need it, ask the organisation's administrator for a new invitation."
        )
        return _card(request, 403, gettext("You belong to no organisation"), words, None)
    words = gettext("Your role does not include this page. Your administrator can change roles.")
    return _card(request, 403, gettext("You may not open this page"), words, _home(), WITH_SWITCH)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    words = gettext("The address is wrong, or the record is not yours to see.")
    return _card(request, 404, gettext("Page not found"), words, _home(), WITH_SWITCH)


def too_many_requests(request: HttpRequest) -> HttpResponse:
    words = gettext("Too many attempts. Wait five minutes and try again.")
    return _card(request, 429, gettext("Please wait"), words, _home())


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    words = gettext(
        "Nothing was saved. Go back, copy what you typed, reload the page and send it again. "
        "Cookies must be allowed."
    )
    return _card(request, 403, gettext("The form is out of date"), words, _home())


def server_error(request: HttpRequest) -> HttpResponse:
    words = gettext(
        "The fault is not yours. Check whether your last step was saved before you repeat it. "
        "If this happens again, tell whoever runs this installation."
    )
    # Without the request, so that the page needs no database.
    return _card(None, 500, gettext("Something went wrong"), words, _home())
