"""§ 4(4): a temporary exceedance for the public is discussed with both bodies."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.exceedances import queries
from emfreg.exceedances.models import Discussion, PublicExceedance, PublicMeasure
from emfreg.ledger import services as ledger
from emfreg.outbox import services as outbox
from emfreg.outbox.queries import notices_about


@transaction.atomic
def save_public_exceedance(exceedance: PublicExceedance, *, by: User | None) -> PublicExceedance:
    """Both bodies are asked for a discussion, and told of every later change."""
    if exceedance.pk:
        _refuse_withdrawn(exceedance)
    ledger.save(exceedance, by=by)
    was_told = notices_about(exceedance).exists()
    if was_told or not queries.public_course_of(exceedance).is_historical:
        _tell(exceedance, is_change=was_told, by=by)
    return exceedance


@transaction.atomic
def withdraw_public_exceedance(
    exceedance: PublicExceedance, reason: str, *, by: User | None
) -> PublicExceedance:
    _refuse_withdrawn(exceedance)
    if not reason.strip():
        raise ValidationError({"reason": gettext("Give a reason.")})
    exceedance.withdrawal_reason = reason
    ledger.change(exceedance, by=by)
    if notices_about(exceedance).exists():
        _tell(exceedance, is_change=True, by=by)
    return exceedance


@transaction.atomic
def record_discussion(
    discussion: Discussion, minutes: "File[Any] | None" = None, *, by: User | None
) -> Discussion:
    _refuse_withdrawn(discussion.exceedance)
    site = discussion.exceedance.place.site
    if discussion.body not in site.bodies:
        raise ValidationError({"body": gettext("Choose among the bodies that supervise it.")})
    discussion.as_institute = discussion.body == site.institute
    discussion.as_authority = discussion.body == site.authority
    ledger.add(discussion, by=by)
    if minutes:
        purpose = Attachment.Purpose.SCAN
        documents.attach(discussion.exceedance, minutes, purpose, by=by)
    return discussion


@transaction.atomic
def record_measure(measure: PublicMeasure, *, by: User | None) -> PublicMeasure:
    _refuse_withdrawn(measure.exceedance)
    return ledger.add(measure, by=by)


def _refuse_withdrawn(exceedance: PublicExceedance) -> None:
    ledger.lock(exceedance.operator_id)
    require_standing_public(exceedance)


def require_standing_public(exceedance: PublicExceedance) -> None:
    if PublicExceedance.objects.get(pk=exceedance.pk).withdrawal_reason:
        raise ValidationError(gettext("This exceedance has been withdrawn."))


def _tell(exceedance: PublicExceedance, *, is_change: bool, by: User | None) -> None:
    context = {"exceedance": exceedance, "is_change": is_change}
    for body in exceedance.place.site.bodies:
        outbox.notify(body, "exceedances/notices/public", exceedance, context, by=by)
