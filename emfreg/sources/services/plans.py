from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.sources.images import Picture
from emfreg.sources.models import FloorPlan, Marker, Place, Source


@transaction.atomic
def save_plan(plan: FloorPlan, picture: Picture | None, *, by: User | None) -> FloorPlan:
    """A new picture takes the old one's place under the same markers."""
    if picture:
        plan.image = documents.attach(plan.site, picture.file, Attachment.Purpose.PLAN, by=by)
        plan.width, plan.height = picture.size
    return ledger.save(plan, by=by)


@transaction.atomic
def remove_plan(plan: FloorPlan, *, by: User | None) -> None:
    ledger.lock(plan.operator_id)
    for marker in plan.markers.all():
        ledger.delete(marker, by=by)
    ledger.delete(plan, by=by)


@transaction.atomic
def put_marker(
    plan: FloorPlan, target: Source | Place, x: float, y: float, *, by: User | None
) -> Marker:
    """Put a source or a place on the plan, or move it. `x` and `y` are per cent of the image."""
    if target.site_id != plan.site_id:
        raise ValidationError({"target": gettext("This belongs to another site.")})
    ledger.lock(plan.operator_id)
    field = "source" if isinstance(target, Source) else "place"
    marker = target.markers.filter(plan=plan).first() or Marker(plan=plan, **{field: target})
    marker.x, marker.y = x, y
    return ledger.save(marker, by=by)


@transaction.atomic
def remove_marker(plan: FloorPlan, target: Source | Place, *, by: User | None) -> None:
    ledger.lock(plan.operator_id)
    for marker in target.markers.filter(plan=plan):
        ledger.delete(marker, by=by)
