"""The duties of today's acts. They count only for operators that follow them."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import current_law, duties
from emfreg.compliance.deadline import Due
from emfreg.compliance.findings import onsets
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.rules.clock import local_date
from emfreg.rules.eu.sums import EuVerdict
from emfreg.sources.models import Place

PUBLIC_ASSESSMENT = Kind(
    "public_assessment_overdue",
    duties.PUBLIC_ASSESSMENT,
    Urgency.TO_DO,
    _("The assessment of public exposure is overdue."),
    _("Schedule a test"),
)
RISK_ASSESSMENT = Kind(
    "risk_assessment_overdue",
    duties.RISK_ASSESSMENT,
    Urgency.TO_DO,
    _("The assessment of health risks is overdue."),
    _("Record the assessment"),
)
MEDICAL_CHECK = Kind(
    "medical_check_overdue",
    duties.MEDICAL_CHECK,
    Urgency.URGENT,
    _("The medical check that the work category calls for is overdue."),
    _("Record a medical check"),
)
RISK_REPORT = Kind(
    "risk_report_overdue",
    duties.RISK_REPORT,
    Urgency.TO_DO,
    _("The report on risk work was not handed in by 15 January."),
    _("Prepare the report"),
)
NO_PROGRAMME = Kind(
    "no_programme",
    duties.PROGRAMME,
    Urgency.URGENT,
    _("The place is above an EU action level, but has no programme of measures."),
    _("Add a measure"),
)
NO_CERTIFICATE = Kind(
    "no_certificate",
    duties.CERTIFICATE,
    Urgency.TO_DO,
    _("The protocol names no valid competence certificate of the assessor."),
)


@check(onsets.first_runs, onsets.runs_after_changes, onsets.eves_of_measurements)
def public_assessment(situation: Situation) -> Iterator[Finding]:
    dues = current_law.public_assessments(situation, situation.day)
    running = (due for due in dues if due.record.pk in situation.running)
    return _missed(situation, PUBLIC_ASSESSMENT, running)


@check(onsets.eves_of_risk_assessments)
def risk_assessment(situation: Situation) -> Iterator[Finding]:
    return _missed(situation, RISK_ASSESSMENT, current_law.risk_assessments(situation))


@check(onsets.months)
def medical_check(situation: Situation) -> Iterator[Finding]:
    return _missed(situation, MEDICAL_CHECK, current_law.medical_checks(situation, situation.day))


@check(onsets.risk_report_deadlines)
def risk_work_report(situation: Situation) -> Iterator[Finding]:
    dues = current_law.risk_work_reports(situation, situation.day.year - 1)
    since_records = (due for due in dues if not situation.is_before_records(due.record, due.day))
    return _missed(situation, RISK_REPORT, since_records)


@check(onsets.first_runs, onsets.measurements)
def programme(situation: Situation) -> Iterator[Finding]:
    above = {
        levels.place: since
        for levels, since in situation.measured_places()
        if levels.result.eu_verdict == EuVerdict.ABOVE_ACTION_LEVEL
        and levels.place.use != Place.Use.PUBLIC
    }
    for place, since in above.items():
        if situation.register.programme_days.get(place.pk, date.max) > situation.day:
            url = reverse("sources:measure_add", args=[place.pk])
            yield NO_PROGRAMME.found(situation, place, since, url)


@check(onsets.measurements)
def certificate(situation: Situation) -> Iterator[Finding]:
    """Of the protocols that are still the latest word on a source."""
    for protocol in dict.fromkeys(situation.protocols.values()):
        measured_on = local_date(protocol.measured_at)
        if duties.CERTIFICATE.act.first_day <= measured_on and not protocol.has_valid_certificate:
            is_historical = situation.is_before_records(protocol, measured_on)
            yield NO_CERTIFICATE.found(
                situation, protocol, measured_on, is_historical=is_historical
            )


def _missed(situation: Situation, kind: Kind, dues: Iterable[Due]) -> Iterator[Finding]:
    for due in dues:
        if due.day < situation.day:
            yield kind.found(situation, due.record, due.day + timedelta(days=1), due.remedy.url)
