from datetime import date

from django.utils import timezone

from emfreg.compliance import findings, reports
from tests.approvals.builders import agreed_regime, approve_type, approved_rules, favourable_opinion
from tests.exceedances.builders import accident
from tests.faults.builders import report_fault
from tests.oversight.builders import ask, in_days
from tests.sources.builders import add_design_document, add_task, record_change, record_sign
from tests.surveys.builders import issue_protocol, schedule
from tests.workers.builders import record_fitness
from tests.world import at


def found(moment=None):
    return findings.open_findings(moment and at(moment))


def kinds(moment=None):
    return {each.kind.code for each in found(moment)}


def only(code, moment=None):
    (finding,) = [each for each in found(moment) if each.kind.code == code]
    return finding


def put_in_order(source, place, **protocol):
    """Everything that § 5 asks before operation."""
    add_design_document(source)
    approve_type(source)
    approved_rules(source)
    favourable_opinion(source)
    issue_protocol(place, "10 V/m", **protocol)
    record_sign(place)
    agreed_regime(place)


def make_trouble(world):
    """Findings under most clauses, and something in each box of the home pages."""
    issue_protocol(world.place, "70 V/m", measured_at="2024-01-10 10:00")
    accident(world)
    record_change(world.source, at("2024-02-01 10:00"))
    report_fault(world.source, timezone.now())
    add_task(world.source)
    schedule(world.source)
    record_fitness(world.worker, valid_until=in_days(10))
    ask(world)
    return world.operator


def issue_report(operator, year=2024, **options):
    draft = reports.compliance_report(operator, date(year, 1, 1), date(year, 12, 31), **options)
    return draft.issue(by=None)
