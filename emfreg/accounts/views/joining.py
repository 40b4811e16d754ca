"""Pages that a secret link opens."""

from typing import Any

from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import get_language, gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from emfreg.accounts import queries, services
from emfreg.accounts.forms.joining import FirstAccountForm, NewUserForm
from emfreg.accounts.middleware import ORGANISATION_SESSION_KEY
from emfreg.accounts.models import Invitation, User
from emfreg.core.layout import Action


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_account(request: HttpRequest, token: str) -> HttpResponse:
    link = services.first_account_link()
    if link is None:
        return redirect("/")
    if not constant_time_compare(request.path, link):
        raise Http404
    form = FirstAccountForm(_posted(request))
    if form.is_valid():
        typed = form.cleaned_data
        try:
            user = services.create_first_account(
                form.organisation(), typed["email"], typed["name"], typed["password"]
            )
        except ValidationError as error:
            form.add_error(None, error.messages[0])
        else:
            return _sign_in(request, user)
    context = {
        "heading": gettext("Welcome to emfreg"),
        "words": gettext(
            "Create your organisation and the first account. You can invite others afterwards."
        ),
        "form": form,
        "submit": gettext("Create the account"),
    }
    return render(request, "accounts/card.html", context)


@login_not_required
@never_cache
@sensitive_post_parameters()
def accept(request: HttpRequest, token: str) -> HttpResponse:
    invitation = Invitation.objects.filter(token_digest=queries.token_digest(token)).first()
    if invitation is None or not invitation.is_open:
        return _closed(request, invitation)
    try:
        if request.user.is_authenticated or User.objects.filter(email=invitation.email).exists():
            return _accept_with_account(request, invitation)
        return _accept_as_newcomer(request, invitation)
    except ValidationError:  # Another request was first.
        return redirect(request.path)


def _closed(request: HttpRequest, invitation: Invitation | None) -> HttpResponse:
    if invitation and invitation.accepted_at and request.user.is_authenticated:
        return redirect("/")
    context = {
        "heading": gettext("This invitation is no longer valid."),
        "words": gettext(
            "It was used, withdrawn or has expired. If you have no account yet, ask for a new one."
        ),
        "onward": Action.to(gettext("Sign in"), "account_login"),
    }
    return render(request, "accounts/card.html", context, status=404)


def _accept_with_account(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    user = request.user
    is_invitee = isinstance(user, User) and user.email == invitation.email
    if request.method == "POST" and isinstance(user, User) and is_invitee:
        services.accept_invitation(invitation, user)
        request.session[ORGANISATION_SESSION_KEY] = invitation.organisation_id
        messages.success(request, gettext("You have accepted the invitation."))
        return redirect("/")
    return _offer(request, invitation, is_invitee=is_invitee)


def _accept_as_newcomer(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = NewUserForm(_posted(request), initial={"email": invitation.email})
    form.fields["email"].disabled = True
    if form.is_valid():
        name, password = form.cleaned_data["name"], form.cleaned_data["password"]
        user = services.accept_as_new_user(invitation, name, password, language=str(get_language()))
        return _sign_in(request, user)
    return _offer(request, invitation, form=form, submit=gettext("Create the account"))


def _offer(request: HttpRequest, invitation: Invitation, **context: object) -> HttpResponse:
    context |= {"heading": gettext("Invitation"), "invitation": invitation}
    return render(request, "accounts/accept.html", context)


def _posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def _sign_in(request: HttpRequest, user: User) -> HttpResponse:
    response: HttpResponse = perform_login(request, user, redirect_url="/")
    return response
