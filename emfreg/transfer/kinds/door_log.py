from collections.abc import Iterator, Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.core import text
from emfreg.core.validators import CLOCK_TOLERANCE
from emfreg.exposure.models import Stay
from emfreg.readers.doors import COLUMNS, DoorLog, Event, read_door_log
from emfreg.readers.errors import Question, RowError, RowQuestion, verbatim
from emfreg.rules.errors import InputError, Message, gettext_noop
from emfreg.transfer import punches
from emfreg.transfer.kinds import batches
from emfreg.transfer.kinds.base import Importer, Progress, Rejection
from emfreg.transfer.kinds.fields import Field
from emfreg.transfer.kinds.stays import preview
from emfreg.transfer.models import DoorEvent, Import

DOOR, EVERY_DOOR = "door", "all"
DIRECTION, IGNORE = "direction", "ignore"

_LABELS = {
    "personal_number": _("personal number"),
    "time": _("time"),
    "date": _("date"),
    "direction": _("direction"),
    "place": _("door"),
}
_WHICH_DOOR = Message(gettext_noop("The log names several doors. Which leads to this place?"))
_DIRECTION_CHOICES = {
    "keep": Message(gettext_noop("Use the directions in the log")),
    IGNORE: Message(gettext_noop("Ignore directions, and pair punches in order")),
}


class DoorLogImporter(Importer):
    """Its rows are punches. A new one ends in a stay, among the repeats, or in review."""

    fields = [Field(each.key, _LABELS[each.key], required=each.required) for each in COLUMNS]

    def sort_rows(self, progress: Progress) -> None:
        upload = self.upload
        if upload.place is None:
            raise InputError(gettext_noop("Choose the place that the door leads to."))
        log = read_door_log(
            upload.data,
            mapping=upload.mapping,
            answers=upload.answers,
            ignore_direction=upload.answers.get(DIRECTION) == IGNORE,
        )
        self.table = log.table
        # An attlog has no headings, only numbered columns.
        numbered = [heading for heading in log.table.headings if heading.isdigit()]
        self.warnings += map(text.message, log.table.warnings(numbered))
        for error in log.rejected:
            self.reject(error)
        for warning in log.warnings:
            self.warnings.append(text.message(warning))
            self.questions[DIRECTION] = Question(warning, DIRECTION, _DIRECTION_CHOICES)
        self._plan = punches.plan(upload.place, self._of_workers(self._at_door(log), progress))
        self.new, self.unchanged = self._plan.new, self._plan.known
        self.preview = preview(self._plan.stays)

    @property
    def figures(self) -> dict[str, int]:
        plan = self._plan
        outcomes = {"stays": len(plan.stays), "repeats": plan.repeats, "review": plan.waiting}
        return super().figures | outcomes

    def store(self, record: Import, progress: Progress, by: User | None) -> None:
        # Stays first: should the punches not follow, the next run finds their stays unchanged.
        batches.store(record, self._plan.stays, Stay.Origin.DOOR_LOG, progress, by)
        for count, worker_id in enumerate(self._plan.marks):
            progress(count, len(self._plan.marks))
            with transaction.atomic():
                self._plan.store_events(worker_id, record)

    @classmethod
    def count_stored(cls, record: Import) -> int:
        return DoorEvent.objects.filter(brought_by=record).count()

    @classmethod
    def undo(cls, record: Import, reason: str, progress: Progress, by: User | None) -> list[str]:
        batches.cancel(record, reason, progress, by)
        brought = DoorEvent.objects.filter(brought_by=record)
        worker_ids = list(brought.values_list("worker", flat=True).distinct())
        for count, worker_id in enumerate(worker_ids):
            progress(count, len(worker_ids))
            punches.take_back(record, worker_id, reason, by)
        return []

    def _at_door(self, log: DoorLog) -> Sequence[Event]:
        doors = sorted({event.place for event in log.events} - {""})
        chosen = self.upload.answers.get(DOOR)
        if len(doors) < 2 or chosen == EVERY_DOOR:
            return log.events
        if chosen not in doors:
            choices = {EVERY_DOOR: Message(gettext_noop("All of them"))}
            raise Question(_WHICH_DOOR, DOOR, choices | {d: verbatim(d) for d in doors[:100]})
        column, cause = self.column_of("place"), gettext("This is another door.")
        self.rejected += (
            Rejection(event.reference, column, cause)
            for event in log.events
            if event.place != chosen
        )
        return [event for event in log.events if event.place == chosen]

    def _of_workers(
        self, events: Sequence[Event], progress: Progress
    ) -> Iterator[tuple[int, Event]]:
        latest, column = timezone.now() + CLOCK_TOLERANCE, self.column_of("personal_number")
        for count, event in enumerate(events):
            if count % 1000 == 0:
                progress(count, len(events))
            try:
                worker = self.names.worker(event.person)
            except Question as question:
                self.reject(RowQuestion(event.reference, column, question))
            except InputError as error:
                self.reject(RowError(event.reference, column, error.message))
            else:
                if event.moment <= latest:
                    yield worker.pk, event
                else:
                    cause = gettext("This cannot be in the future.")
                    self.rejected.append(Rejection(event.reference, self.column_of("time"), cause))
