"""A user's own choices. They need no membership."""

import copy

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils import translation
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from emfreg.accounts import queries, services
from emfreg.accounts.forms.members import ProfileForm
from emfreg.accounts.middleware import ORGANISATION_SESSION_KEY
from emfreg.accounts.models import User

A_YEAR = 365 * 24 * 3600


def profile(request: HttpRequest) -> HttpResponse:
    user = _user(request)
    form = ProfileForm(request.POST or None, instance=copy.copy(user))
    if form.is_valid():
        with translation.override(services.update_profile(form.instance).language):
            messages.success(request, gettext("Saved."))
        return redirect(request.path)
    context = {
        "heading": gettext("My account"),
        "form": form,
        "submit": gettext("Save"),
        "has_second_factor": queries.second_factors().filter(user=user).exists(),
    }
    return render(request, "accounts/profile.html", context)


@require_POST
def switch_organisation(request: HttpRequest) -> HttpResponse:
    own = {str(each.pk): each.pk for each in queries.organisations_of(_user(request))}
    if (chosen := own.get(request.POST.get("organisation", ""))) is None:
        raise Http404
    request.session[ORGANISATION_SESSION_KEY] = chosen
    return _onward(request)


@login_not_required
@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    language, response = request.POST.get("language", ""), _onward(request)
    if language in dict(settings.LANGUAGES):
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, A_YEAR, samesite="Lax")
        if isinstance(request.user, User):
            request.user.language = language
            services.update_profile(request.user)
    return response


def _onward(request: HttpRequest) -> HttpResponse:
    url = request.POST.get("next", "")
    is_local = url.startswith("/") and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
    return HttpResponseRedirect(url if is_local else "/")


def _user(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user
