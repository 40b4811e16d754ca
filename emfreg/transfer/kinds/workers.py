from collections.abc import Sequence

from emfreg.accounts.models import Membership, User
from emfreg.core.models import Record
from emfreg.readers.tables import Row
from emfreg.transfer.kinds.fields import field_of
from emfreg.transfer.kinds.names import look_up
from emfreg.transfer.kinds.register import Draft, RegisterImporter
from emfreg.workers import services
from emfreg.workers.models import Worker

PERSONAL_NUMBER = field_of(
    Worker,
    "personal_number",
    *("Osobné číslo", "Os. č.", "Os. číslo", "Číslo zamestnanca", "Employee ID", "Employee No"),
    required=True,
)


class WorkerImporter(RegisterImporter):
    model = Worker
    fields = [
        PERSONAL_NUMBER,
        field_of(Worker, "last_name", "Priezvisko", "Surname", required=True),
        field_of(Worker, "first_name", "Meno", "Krstné meno", "Given name", required=True),
        field_of(Worker, "job", "Profesia", "Pracovné zaradenie", "Pozícia", "Funkcia"),
        field_of(Worker, "crew", "Čata", "Skupina"),
        field_of(Worker, "work_category", "Kategória"),
        field_of(Worker, "started_on", "Nástup", "Dátum nástupu"),
        field_of(Worker, "ended_on", "Ukončenie"),
    ]

    def stored_twin(self, row: Row) -> Record | None:
        return look_up(row, PERSONAL_NUMBER.key, self.names.worker_if_any)

    def save(self, draft: Draft, by: User | None) -> None:
        services.save_worker(draft.record, by=by)
        self.names.mentioned.add(draft.record.pk)

    @classmethod
    def is_in_use(cls, made: Record, ignoring: Sequence[type] = ()) -> bool:
        return Membership.objects.filter(worker_id=made.pk).exists() or super().is_in_use(made)
