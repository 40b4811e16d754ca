from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from emfreg.core import text
from emfreg.core.access import READERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.mail import has_mail_server
from emfreg.core.scoping import use_scope
from emfreg.core.views import FormPage
from emfreg.core.views.editing import FormT
from emfreg.desk import feed, queries, services
from emfreg.desk.forms import DigestForm
from emfreg.sources.queries import scope_of

SESSION_KEY = "new_feed_link"


class UnderCalendar(FormPage[FormT]):
    roles = READERS
    above = (_("Calendar"), "desk:calendar")


class FeedLink(UnderCalendar[ConfirmForm]):
    template_name = "desk/feed_link.html"
    form_class = ConfirmForm
    title = _("Add to my calendar")
    lead = _(
        "A private link lets Outlook, Google Calendar or your phone show the tests and deadlines. "
        "It carries no names of workers and nothing about their health."
    )
    done_message = ""

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        link = self.request.session.pop(SESSION_KEY, None)
        current = queries.feeds_of(self.actor).first()
        return super().get_context_data(link=link, feed=current, **kwargs)

    def perform(self, form: ConfirmForm) -> str:
        if "end" in self.request.POST:
            services.end_feed(self.user, self.actor.organisation)
        else:
            path = reverse("desk:feed", args=[services.renew_feed(self.actor)])
            self.request.session[SESSION_KEY] = text.full_url(path)
        return self.request.path


class DigestSwitch(UnderCalendar[DigestForm]):
    template_name = "desk/digest_switch.html"
    form_class = DigestForm
    title = _("Daily digest")

    def get_initial(self) -> dict[str, Any]:
        return {"is_on": queries.gets_digest(self.user)}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(has_mail_server=has_mail_server(), **kwargs)

    def perform(self, form: DigestForm) -> str:
        services.switch_digest(self.user, on=form.cleaned_data["is_on"])
        return reverse("desk:calendar")


@login_not_required
@require_safe
@never_cache
def calendar_feed(request: HttpRequest, secret: str) -> HttpResponse:
    actor = queries.holder_of_feed(secret)
    if actor is None:
        raise Http404
    with use_scope(scope_of(actor)), translation.override(actor.user.language):
        return HttpResponse(feed.write(actor), content_type="text/calendar; charset=utf-8")
