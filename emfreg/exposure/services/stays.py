from collections.abc import Collection, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.core.scoping import unscoped
from emfreg.exposure.engine.visits import Window, touching
from emfreg.exposure.models import Stay
from emfreg.exposure.models.stays import check_span
from emfreg.exposure.services import totals
from emfreg.ledger import services as ledger
from emfreg.sources.models import Source


def record_stay(stay: Stay, switched_off: Collection[Source] = (), *, by: User | None) -> Stay:
    """Log a stay (§ 6). Whatever rule it broke, it is recorded; only the impossible is refused."""
    return record_stays([stay], switched_off, by=by)[0]


@transaction.atomic
def record_stays(
    stays: Sequence[Stay], switched_off: Collection[Source] = (), *, by: User | None
) -> Sequence[Stay]:
    """Log the stays of a crew, all or none."""
    operator_id = stays[0].worker.operator_id
    ledger.lock(operator_id)
    for stay in stays:
        stay.operator_id = operator_id
        _refuse_impossible(stay, switched_off)
        ledger.add(stay, by=by, switched_off=switched_off)
    worker_ids = [stay.worker_id for stay in stays]
    totals.refresh(operator_id, worker_ids, Window.around(stays), causes=stays, by=by)
    return stays


@transaction.atomic
def correct_stay(
    stay: Stay, corrected: Stay, switched_off: Collection[Source], reason: str, *, by: User | None
) -> Stay:
    """`corrected` may be an edited copy. It is no longer part of the import that brought `stay`."""
    ledger.lock(stay.operator_id)
    corrected.operator_id, corrected.batch = stay.operator_id, None
    if stay.stands:
        _refuse_impossible(corrected, switched_off, replacing=stay)
    successor = ledger.correct(stay, corrected, reason, by=by, switched_off=switched_off)
    for each in (successor, stay):
        window = Window.around([each])
        totals.refresh(stay.operator_id, [each.worker_id], window, causes=[successor], by=by)
    return successor


def cancel_stay(stay: Stay, reason: str, *, by: User | None) -> Stay:
    """The totals follow through `fact_cancelled`."""
    return ledger.cancel(stay, reason, by=by)


def _refuse_impossible(
    stay: Stay, switched_off: Collection[Source], replacing: Stay | None = None
) -> None:
    check_span(stay.start, stay.end)
    if any(source.operator_id != stay.operator_id for source in switched_off):
        raise ValidationError({"switched_off": gettext("This belongs to another operator.")})
    with unscoped():
        others = Stay.objects.filter(touching(stay.start, stay.end), worker=stay.worker_id)
        other = others.exclude(pk=replacing.pk if replacing else 0).order_by("start").first()
    if other:
        cause = gettext("%(worker)s already has a stay at that time: %(stay)s.")
        raise ValidationError({"start": cause % {"worker": stay.worker, "stay": other}})
