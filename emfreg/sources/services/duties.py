from typing import Any

from django.core.files import File
from django.db import transaction

from emfreg.accounts.models import User
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.sources import images
from emfreg.sources.models import (
    Maintenance,
    MaintenanceTask,
    Measure,
    PlannedBuilding,
    ShieldingCheck,
    WarningSign,
)


@transaction.atomic
def save_building(
    building: PlannedBuilding, document: "File[Any] | None" = None, *, by: User | None
) -> PlannedBuilding:
    ledger.save(building, by=by)
    if document:
        documents.attach(building, document, Attachment.Purpose.DESIGN, by=by)
    return building


@transaction.atomic
def record_sign(
    sign: WarningSign, photo: images.Picture | None = None, *, by: User | None
) -> WarningSign:
    ledger.add(sign, by=by)
    if photo:
        documents.attach(sign, photo.file, Attachment.Purpose.PHOTO, by=by)
    return sign


def save_measure(measure: Measure, *, by: User | None) -> Measure:
    return ledger.save(measure, by=by)


def remove_measure(measure: Measure, *, by: User | None) -> None:
    ledger.delete(measure, by=by)


def save_task(task: MaintenanceTask, *, by: User | None) -> MaintenanceTask:
    return ledger.save(task, by=by)


def record_maintenance(maintenance: Maintenance, *, by: User | None) -> Maintenance:
    return ledger.add(maintenance, by=by)


def record_shielding_check(check: ShieldingCheck, *, by: User | None) -> ShieldingCheck:
    return ledger.add(check, by=by)
