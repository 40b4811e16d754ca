from dataclasses import dataclass
from datetime import date, datetime

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from emfreg.accounts.models import Organisation
from emfreg.compliance.duties import Duty
from emfreg.compliance.situation import LAPSE_OPEN_FOR, Situation, url_of
from emfreg.core.display import Status, Tone
from emfreg.core.layout import Action
from emfreg.core.models import Record
from emfreg.rules.clock import local_date


class Urgency(models.IntegerChoices):
    AT_ONCE = 1, pgettext_lazy("urgency", "At once")
    URGENT = 2, pgettext_lazy("urgency", "Urgent")
    TO_DO = 3, pgettext_lazy("urgency", "To do")
    #: Nothing can mend it any more.
    NOTED = 4, pgettext_lazy("urgency", "For the record")

    @property
    def status(self) -> Status:
        tones: dict[int, Tone] = {Urgency.TO_DO: "warn", Urgency.NOTED: "idle"}
        return Status(self.label, tones.get(self, "bad"))


@dataclass(frozen=True, eq=False)
class Kind:
    """One way of falling short of a duty."""

    code: str
    duty: Duty
    urgency: Urgency
    sentence: StrOrPromise
    #: The label of the link that resolves it, where there is one step to take.
    remedy: StrOrPromise = ""

    def found(
        self,
        situation: Situation,
        record: Record | Organisation,
        since: date | datetime,
        url: str = "",
        *,
        detail: str = "",
        ended: date | datetime | None = None,
        is_historical: bool = False,
        count: int = 1,
    ) -> "Finding":
        return Finding(
            kind=self,
            operator=situation.operator_of(record),
            record=record,
            since=local_date(since),
            detail=detail,
            remedy_url=url,
            ended_on=local_date(ended) if ended else None,
            is_historical=is_historical,
            count=count,
        )


@dataclass(frozen=True)
class Finding:
    kind: Kind
    operator: Organisation
    record: Record | Organisation
    since: date
    #: Never holds a worker's name, as reports print it.
    detail: str
    remedy_url: str
    #: Set once it is over and cannot be undone. It then stays open for a limited time.
    ended_on: date | None
    #: It happened before the operator's records began, and raises no task.
    is_historical: bool
    #: How many events this one line stands for.
    count: int

    @property
    def duty(self) -> Duty:
        return self.kind.duty

    @property
    def clause(self) -> str:
        return self.duty.clause

    @property
    def sentence(self) -> str:
        return f"{self.kind.sentence} {self.detail}".strip()

    @property
    def urgency(self) -> Urgency:
        return Urgency.NOTED if self.ended_on or self.is_historical else self.kind.urgency

    @property
    def status(self) -> Status:
        return self.urgency.status

    @property
    def url(self) -> str:
        return url_of(self.record)

    @property
    def remedy(self) -> Action:
        return Action(self.kind.remedy or _("Resolve"), self.remedy_url or self.url)

    @property
    def identity(self) -> tuple[str, str, date, bool]:
        return self.kind.code, self.record.key, self.since, self.is_historical

    def is_open_on(self, day: date) -> bool:
        has_expired = self.ended_on is not None and self.ended_on + LAPSE_OPEN_FOR < day
        return not (self.is_historical or has_expired)

    def as_json(self) -> dict[str, object]:
        return {
            "operator": self.operator.code,
            "act": self.duty.act.key,
            "clause": self.clause,
            "kind": self.kind.code,
            "urgency": self.urgency.name.lower(),
            "since": self.since.isoformat(),
            "message": self.sentence,
            "count": self.count,
            "record": self.record.key,
        }
