from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation, User
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.exceedances import queries
from emfreg.exceedances.course import REPORTED, Course
from emfreg.exceedances.models import Exceedance, Report
from emfreg.exceedances.services.opening import refresh_sites
from emfreg.ledger import services as ledger
from emfreg.outbox import services as outbox


@transaction.atomic
def report_exceedance(
    report: Report,
    bodies: Collection[Organisation] | None = None,
    scan: "File[Any] | None" = None,
    *,
    by: User | None,
) -> Report:
    """Tell both bodies of each site concerned (§ 4(3)), or record that `bodies` got it on paper."""
    course = standing_course(report.exceedance)
    recipients = course.bodies if bodies is None else bodies
    if not recipients or not set(recipients) <= set(course.bodies):
        raise ValidationError({"bodies": gettext("Choose among the bodies that supervise it.")})
    report.share = course.share
    ledger.add(report, by=by, bodies=recipients)
    if scan:
        documents.attach(report.exceedance, scan, Attachment.Purpose.SCAN, by=by)
    if report.on_paper_on is None:
        for body in recipients:
            context = {"course": course, "report": report}
            outbox.notify(body, REPORTED, report.exceedance, context, by=by)
    return report


def standing_course(exceedance: Exceedance) -> Course:
    ledger.lock(exceedance.operator_id)
    refresh_sites(exceedance)
    course = queries.course_of(exceedance)
    require_standing(course)
    return course


def require_standing(course: Course) -> None:
    if course.is_withdrawn:
        raise ValidationError(gettext("This exceedance has been withdrawn."))
