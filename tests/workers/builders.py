from datetime import date

from emfreg.approvals.queries import rules_history
from emfreg.workers import services
from emfreg.workers.models import (
    Acquaintance,
    CycleAssignment,
    Fitness,
    Instruction,
    RiskAssessment,
    WorkCycle,
)
from tests.approvals.builders import LONG_AGO, approved_rules


def record_fitness(worker, since=LONG_AGO, **fields):
    return services.qualify([worker], Fitness(since=since, **fields), by=None)[0]


def instruct(worker, since=LONG_AGO, **fields):
    return services.qualify([worker], Instruction(since=since, **fields), by=None)[0]


def acquaint(worker, rules, since=LONG_AGO, **fields):
    return services.qualify([worker], Acquaintance(rules=rules, since=since, **fields), by=None)[0]


def admit(worker, source):
    """Meet all of § 6 for good, approving rules for the source if it has none."""
    rules = rules_history([source.operator_id]).in_force(source.pk, date.max)
    record_fitness(worker)
    instruct(worker)
    acquaint(worker, rules or approved_rules(source))


def assign_cycle(worker, since, days, shifts):
    name = f"{shifts} in {days} from {since}"
    cycle = WorkCycle(operator=worker.operator, name=name, anchor=since, days=days, shifts=shifts)
    assignment = CycleAssignment(cycle=services.define_cycle(cycle, by=None), since=since)
    return services.assign_cycle([worker], assignment, by=None)[0]


def assess_risk(operator, on=LONG_AGO, category=3):
    assessment = RiskAssessment(
        operator=operator, assessed_on=on, work_category=category, assessor="Health service"
    )
    return services.record_risk_assessment(assessment, by=None)
