"""The deadlines of today's acts, for operators that follow them. One missed is a finding."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.db.models import Max, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation
from emfreg.compliance import duties
from emfreg.compliance.deadline import Due
from emfreg.compliance.models import RiskWorkFiling
from emfreg.compliance.situation import Situation
from emfreg.core.layout import Action
from emfreg.rules import deadlines
from emfreg.rules.clock import local_date
from emfreg.surveys.models import Reason
from emfreg.workers import queries as workers
from emfreg.workers.models import Fitness, Worker

RISK_CATEGORIES = (3, 4)
_DAY = timedelta(days=1)


def risk_workers(on: date) -> QuerySet[Worker]:
    return workers.at_work(on).filter(work_category__in=RISK_CATEGORIES)


def public_assessments(situation: Situation, until: date) -> Iterator[Due]:
    """Before start-up, after a change, and every three years. Any protocol counts as one."""
    for source in situation.sources.values():
        operator, started = situation.operator_of(source), situation.register.first_runs[source.pk]
        is_covered = deadlines.needs_public_assessment(
            source.power_w, exempt=bool(source.exemption)
        )
        if not (operator.follows_current_law and is_covered and started):
            continue
        owed, reason = situation.owed_tests.get(source.pk), Reason.PERIODIC
        if owed and owed.since:
            day, reason = local_date(owed.since) - _DAY, owed.reason
        elif protocol := situation.protocols.get(source.pk):
            day = deadlines.next_public_assessment(local_date(protocol.measured_at))
        else:
            continue
        if day > until:
            continue
        url = reverse("surveys:schedule", query={"sources": source.pk, "reason": reason})
        yield Due(
            "public_assessment",
            gettext("Assessment of public exposure"),
            duties.PUBLIC_ASSESSMENT,
            operator,
            source,
            day,
            Action(gettext("Schedule a test"), url),
        )


def risk_assessments(situation: Situation) -> Iterator[Due]:
    """By the higher of the category last assessed and those that the workers have."""
    latest = workers.risk_assessments(situation.day)
    at_work = workers.at_work(situation.day).order_by().values_list("operator")
    highest = dict(at_work.annotate(Max("work_category")))
    for operator in _following(situation):
        category, last = highest.get(operator.pk) or 1, latest.get(operator.pk)
        if last:
            day = deadlines.next_risk_assessment(
                last.assessed_on, max(category, last.work_category)
            )
        else:
            day = operator.records_from - _DAY if category > 1 else None
        if day:
            yield Due(
                "risk_assessment",
                gettext("Risk assessment"),
                duties.RISK_ASSESSMENT,
                operator,
                last or operator,
                day,
                Action.to(gettext("Record the assessment"), "workers:risk_add"),
            )


def medical_checks(situation: Situation, until: date) -> Iterator[Due]:
    """Those due by `until`. A worker who never had one needed it before starting."""
    checks = Fitness.objects.filter(worker=OuterRef("pk"), since__lte=situation.day)
    found = risk_workers(situation.day).filter(operator__in=_following(situation))
    found = found.annotate(checked_on=Subquery(checks.order_by("-since").values("since")[:1]))
    for worker in found.filter(Q(checked_on=None) | Q(checked_on__lte=until - 365 * _DAY)):
        operator = situation.operator_of(worker)
        if worker.checked_on:
            day = deadlines.next_medical_check(worker.checked_on, worker.work_category or 0)
        else:
            day = (worker.started_on or operator.records_from) - _DAY
        if day and day <= until:
            yield Due(
                "medical_check",
                gettext("Medical check by work category"),
                duties.MEDICAL_CHECK,
                operator,
                worker,
                day,
                Action.to(
                    gettext("Record a medical check"),
                    "workers:fitness_add",
                    query={"workers": worker.pk},
                ),
            )


def risk_work_reports(situation: Situation, year: int) -> Iterator[Due]:
    """Of those who had risk work at the end of the year and have not handed the report in."""
    filed = RiskWorkFiling.objects.filter(year=year, filed_on__lte=situation.day)
    at_risk = risk_workers(date(year, 12, 31)).exclude(operator__in=filed.values("operator"))
    owing = set(at_risk.order_by().values_list("operator", flat=True).distinct())
    for operator in _following(situation):
        if operator.pk in owing:
            yield Due(
                f"risk_work_report_{year}",
                gettext("Report on risk work for %(year)d") % {"year": year},
                duties.RISK_REPORT,
                operator,
                operator,
                deadlines.risk_work_report_deadline(year),
                Action.to(gettext("Prepare the report"), "compliance:risk_work"),
            )


def _following(situation: Situation) -> list[Organisation]:
    return [each for each in situation.register.operators.values() if each.follows_current_law]
