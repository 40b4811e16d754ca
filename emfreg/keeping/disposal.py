"""Holds, and the disposal of a worker's record after its retention date (§ 6)."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import Invitation, Membership, Organisation, User
from emfreg.core import background, text
from emfreg.core.models import Tracked
from emfreg.core.registry import link_tables, worker_path_of
from emfreg.documents.models import StoredFile
from emfreg.exposure.queries import keep_until
from emfreg.keeping.archives import discard_archive
from emfreg.keeping.models import DiscardedFile, Hold
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action, Content, Disposal, Entry
from emfreg.outbox.models import Mail
from emfreg.workers.models import Worker

#: Erasing them also erases the import's file, which the user may still want to mend.
REMOVED_WORKERS_KEPT = timedelta(days=30)


@dataclass(frozen=True)
class Retention:
    #: None while the exposed work goes on.
    keep_until: date | None
    is_held: bool

    @property
    def obstacle(self) -> str:
        """Why the record cannot be disposed of today, if it cannot."""
        if self.keep_until is None:
            return gettext("The exposed work has not ended, so the 20 years have not begun.")
        if timezone.localdate() <= self.keep_until:
            return gettext("The record must be kept until %(day)s.") % {
                "day": text.day(self.keep_until)
            }
        return gettext("A hold keeps this record from disposal.") if self.is_held else ""


def retention_of(worker: Worker) -> Retention:
    return Retention(
        keep_until(worker),
        Hold._base_manager.filter(worker=worker, lifted_at=None).exists(),
    )


def set_hold(worker: Worker, reason: str, organisation: Organisation, *, by: User | None) -> Hold:
    return ledger.add(Hold(worker=worker, reason=reason, set_by=organisation), by=by)


@transaction.atomic
def lift_hold(hold: Hold, reason: str, organisation: Organisation, *, by: User | None) -> Hold:
    ledger.lock(hold.operator_id)
    hold.refresh_from_db()
    if hold.set_by != organisation:
        raise ValidationError(gettext("Only the organisation that set a hold can lift it."))
    if hold.lifted_at:
        raise ValidationError(gettext("This hold has already been lifted."))
    hold.lifted_at, hold.lifting_reason = timezone.now(), reason
    return ledger.change(hold, by=by)


@transaction.atomic
def dispose(worker: Worker, reason: str, *, by: User | None) -> Disposal:
    """Remove everything personal about a worker for good, and leave a record of that."""
    ledger.lock(worker.operator_id)
    current = Worker._base_manager.filter(pk=worker.pk).first()
    if current is None:
        raise ValidationError(gettext("This record has already been disposed of."))
    retention = retention_of(current)
    if retention.obstacle or retention.keep_until is None:
        raise ValidationError(retention.obstacle)

    return _erase(worker.operator_id, worker.pk, retention.keep_until, reason, by)


def forget_removed_workers() -> None:
    """Erase from the ledger those whom an import brought and took back. They had no stays."""
    removals = Entry.objects.filter(
        model_label=Worker._meta.label_lower,
        action=Action.DELETED,
        at__lt=timezone.now() - REMOVED_WORKERS_KEPT,
        content__isnull=False,
    )
    for operator_id, worker_id in list(removals.values_list("organisation", "content__worker_id")):
        with transaction.atomic():
            ledger.lock(operator_id)
            if worker_id and not Worker._base_manager.filter(pk=worker_id).exists():
                reason = gettext("The worker was entered by an import that was taken back.")
                _erase(operator_id, worker_id, timezone.localdate(), reason, None)


def _erase(
    operator_id: int, worker_id: int, kept_until: date, reason: str, by: User | None
) -> Disposal:
    personal = personal_rows(worker_id)
    contents = Content.objects.filter(worker_id=worker_id)
    users = list(User.objects.filter(memberships__worker_id=worker_id).distinct())
    invited = Invitation.objects.filter(worker_id=worker_id).values_list("email", flat=True)
    addresses = {*invited, *(user.email for user in users)}
    disposal = Disposal(
        operator_id=operator_id,
        worker_number=worker_id,
        kept_until=kept_until,
        reason=reason,
        removed=counts_of(personal),
        emptied_entries=sorted(contents.values_list("entry__sequence", flat=True)),
    )
    ledger.add(disposal, by=by)
    for rows in [*personal, contents]:
        _remove(rows)
    for user in users:
        _forget(user)
    for address in addresses:
        if not User.objects.filter(email__iexact=address).exists():
            Mail.objects.filter(address__iexact=address, notice=None).delete()
    discard_archive(operator_id)
    background.wake("emfreg.keeping.tasks.remove_discarded_files")
    return disposal


def personal_paths() -> dict[type[models.Model], str]:
    """Every table that holds a part of a worker's record, with its lookup to the worker."""
    paths = {model: path for model in apps.get_models() if (path := worker_path_of(model))}
    for model in list(paths):
        paths |= link_tables(model)
    # Working rows, such as queued mail, go with the record that they serve.
    for model in apps.get_models():
        for field in model._meta.concrete_fields:
            target: Any = field.related_model
            if model not in paths and not issubclass(model, Tracked) and target in paths:
                paths[model] = f"{field.name}__{paths[target]}"
    return paths


def personal_rows(worker_id: int) -> list[QuerySet[Any]]:
    """In an order for removal: a row comes before those through which its worker is found."""
    paths = sorted(personal_paths().items(), key=lambda item: -item[1].count("__"))
    return [model._base_manager.filter(**{path: worker_id}) for model, path in paths]


def counts_of(personal: list[QuerySet[Any]]) -> dict[str, int]:
    tracked = [rows for rows in personal if issubclass(rows.model, Tracked)]
    return {rows.model._meta.label_lower: count for rows in tracked if (count := rows.count())}


def _remove(rows: QuerySet[Any]) -> None:
    if issubclass(rows.model, StoredFile):
        paths = set(rows.values_list("path", flat=True))
        DiscardedFile.objects.bulk_create(DiscardedFile(path=path) for path in paths)
    # `delete` would load every row and stop at PROTECT. The database checks the keys at commit.
    rows._raw_delete(rows.db)


def _forget(user: User) -> None:
    """Ledger entries may name the user's id, so the row stays, emptied of the person."""
    if Membership.objects.filter(user=user).exists():
        return
    for relation in User._meta.related_objects:
        owned: Any = relation.related_model
        if owned._meta.app_label in ("account", "mfa"):
            owned._base_manager.filter(**{relation.field.name: user}).delete()
    user.email, user.name = f"disposed-{user.pk}@emfreg.invalid", text.NOTHING
    user.is_active, user.last_login = False, None
    user.set_unusable_password()
    user.save()
