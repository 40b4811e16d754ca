from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display, text
from emfreg.core.access import READERS
from emfreg.core.display import Status
from emfreg.keeping import queries
from emfreg.keeping.queries import Health
from emfreg.keeping.views.proof import UnderOverview

SCHEDULER_SILENCE = timedelta(minutes=5)
MAIL_WAIT = timedelta(minutes=15)
BACKUP_AGE = timedelta(days=7)
VERIFICATION_AGE = timedelta(days=2)


@dataclass(frozen=True)
class Check:
    title: str
    finding: str
    #: What to do. Empty when all is well.
    advice: str

    @property
    def status(self) -> Status:
        return Status(_("Needs attention"), "bad") if self.advice else Status(_("In order"), "good")


class HealthPage(UnderOverview):
    roles = READERS
    template_name = "keeping/health.html"
    title = _("System health")
    lead = _("If something needs attention, show this page to whoever runs emfreg for you.")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        health = queries.health(self.actor)
        checks = [check(health) for check in (_scheduler, _tasks, _mail, _backup, _verification)]
        return super().get_context_data(checks=checks, failing=health.failing_tasks, **kwargs)


def _is_older(moment: datetime | None, limit: timedelta) -> bool:
    return moment is None or timezone.now() - moment > limit


def _when(moment: datetime | None) -> str:
    return text.moment(moment) if moment else gettext("never")


def _scheduler(health: Health) -> Check:
    advice = gettext("No e-mail or PDF is made until the background work is started again.")
    return Check(
        gettext("Last background work"),
        _when(health.scheduler_ran_at),
        advice if _is_older(health.scheduler_ran_at, SCHEDULER_SILENCE) else "",
    )


def _tasks(health: Health) -> Check:
    advice = gettext("They are tried again by themselves. The server's log gives the cause.")
    count = len(health.failing_tasks)
    return Check(gettext("Failing tasks"), str(count), advice if count else "")


def _mail(health: Health) -> Check:
    title, mail = gettext("Oldest unsent notice"), health.oldest_unsent
    if mail is None or mail.notice is None:
        return Check(title, gettext("Nothing is waiting."), "")
    advice = gettext("Check the mail server, or deliver the notice another way and record that.")
    return Check(
        title,
        format_html("{}, {}", _when(mail.queued_at), display.link(mail.notice)),
        advice if _is_older(mail.queued_at, MAIL_WAIT) else "",
    )


def _backup(health: Health) -> Check:
    advice = gettext("Run “emfreg backup” regularly, and keep the file on another machine.")
    return Check(
        gettext("Last backup"),
        _when(health.backed_up_at),
        advice if _is_older(health.backed_up_at, BACKUP_AGE) else "",
    )


def _verification(health: Health) -> Check:
    times = [each.checked_at for each in health.verifications if each.checked_at]
    oldest, advice = min(times, default=None), ""
    if any(each.discrepancy_count for each in health.verifications):
        advice = gettext("Discrepancies were found. “Keeping and proof” lists them.")
    elif health.verifications and _is_older(oldest, VERIFICATION_AGE):
        advice = gettext("Start one under “Keeping and proof”.")
    return Check(gettext("Last verification"), _when(oldest), advice)
