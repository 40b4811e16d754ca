from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django_stubs_ext import StrOrPromise

from emfreg.accounts.models import Organisation
from emfreg.compliance.duties import Duty
from emfreg.compliance.situation import url_of
from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.models import Record


@dataclass(frozen=True)
class Due:
    """Something to be done by a day."""

    kind: str
    title: StrOrPromise
    #: None for what no clause sets, such as a calibration.
    duty: Duty | None
    operator: Organisation
    record: Record | Organisation
    #: The last day that is still in time.
    day: date
    #: What an officer does about it.
    remedy: Action
    #: Whether it is a finding once the day has passed.
    becomes_finding: bool = True

    @property
    def key(self) -> str:
        """Stays the same when the day moves."""
        return f"{self.kind}:{self.record.key}"

    @property
    def url(self) -> str:
        return url_of(self.record)

    @property
    def is_overdue(self) -> bool:
        return self.day < timezone.localdate()

    @property
    def status(self) -> Status:
        return Status(text.day(self.day), "bad" if self.is_overdue else "idle")

    def __str__(self) -> str:
        return f"{self.title}: {self.record}"
