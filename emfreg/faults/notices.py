"""What the state authority is told about a fault."""

from datetime import datetime

from emfreg.accounts.models import User
from emfreg.faults import queries
from emfreg.faults.course import REPORTED
from emfreg.faults.models import Fault
from emfreg.outbox import services as outbox
from emfreg.outbox.models import Notice
from emfreg.outbox.queries import notices_about
from emfreg.rules.clock import local_date
from emfreg.rules.deadlines import fault_report_deadline

CORRECTED = "faults/notices/corrected"
WITHDRAWN = "faults/notices/withdrawn"


def tell(fault: Fault, kind: str, happened_at: datetime, *, by: User | None) -> Notice | None:
    """Nothing is sent about a harmless fault, or about what came before the records began."""
    course = queries.course_of(fault)
    if not course.raises_exposure or local_date(happened_at) < fault.operator.records_from:
        return None
    is_first_word = kind == REPORTED and course.reported_at is None
    return outbox.notify(
        fault.source.site.authority,
        kind,
        fault,
        {"fault": fault, "course": course},
        deadline=fault_report_deadline(course.known_at, fault.grace) if is_first_word else None,
        by=by,
    )


def take_back(
    fault: Fault, kind: str, reason: str, entry: object = None, *, by: User | None
) -> None:
    """An authority that was told of the fault also learns what turned out to be wrong."""
    if notices_about(fault).exists() or fault.outsidereport_set.exists():
        context = {
            "fault": fault,
            "course": queries.course_of(fault),
            "entry": entry,
            "reason": reason,
        }
        outbox.notify(fault.source.site.authority, kind, fault, context, by=by)
