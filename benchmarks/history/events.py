"""What happens to one source or its crew on the day that the clock shows, by its evening."""

from datetime import datetime, timedelta

from django.utils import timezone

from benchmarks.history.stays import weekdays
from benchmarks.history.works import Line
from emfreg.approvals import services as approvals
from emfreg.approvals.services import Paper
from emfreg.demo.cast import Cast, days_ago, on, stand_in_file
from emfreg.demo.paperwork import write_rules
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.exceedances import services as exceedances
from emfreg.exceedances.models import Exceedance, FreeShift, Plan, Report
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.faults import services as faults
from emfreg.faults.models import Fault, InterimMeasure, Removal
from emfreg.oversight import services as oversight
from emfreg.rules.units import parse_level
from emfreg.sources import services as sources
from emfreg.sources.models import Maintenance, ShieldingCheck, SourceChange, SourceState
from emfreg.surveys import services as surveys
from emfreg.surveys.models import Protocol, Reading, Reason, Survey
from emfreg.surveys.origins import Origin
from emfreg.workers import services as workers
from emfreg.workers.models import Acquaintance, Fitness, Instruction, RiskAssessment


def qualify(cast: Cast, line: Line) -> None:
    for kind in (Fitness, Instruction):
        yearly = kind(since=days_ago(0), valid_until=days_ago(-380))
        workers.qualify(line.crew, yearly, by=cast.officer)


def renew_rules(cast: Cast, line: Line) -> None:
    rules = write_rules(cast, f"Prevádzkový poriadok {line.source.code}", [line.source])
    approvals.submit_rules(rules, _paper(), by=cast.officer)
    workers.qualify(line.crew, Acquaintance(rules=rules, since=days_ago(0)), by=cast.officer)


def assess_risk(cast: Cast, line: Line) -> None:
    assessment = RiskAssessment(
        operator=cast.operator, assessed_on=days_ago(0), work_category=3, assessor="PZS"
    )
    workers.record_risk_assessment(assessment, by=cast.officer)


def maintain(cast: Cast, line: Line) -> None:
    done = Maintenance(task=line.task, done_on=days_ago(0), done_by="Údržba")
    sources.record_maintenance(done, by=cast.officer)


def announce_test(cast: Cast, line: Line) -> None:
    test = Survey(reason=Reason.PERIODIC, starts_at=on(days_ago(-7), 19))
    surveys.schedule_test(test, [line.source], by=cast.officer)


def hold_test(cast: Cast, line: Line) -> None:
    test = Survey.objects.filter(sources=line.source, starts_at=_today(19)).first()
    measure(cast, line, Reason.PERIODIC, test)


def measure(
    cast: Cast, line: Line, reason: Reason, test: Survey | None = None, hour: int = 19
) -> None:
    """By an outside laboratory. No two protocols in a row give the same levels."""
    by, source, serial = cast.officer, line.source, line.source.protocols.count()
    draft = Protocol(
        survey=test,
        reason=reason,
        measured_at=_today(hour),
        is_outside=True,
        laboratory="Vzorové laboratórium",
        number=f"{source.code}/{serial}",
        assessor="Ing. Ľudmila Meracia",
        certificate_number="OOD/1",
        uncertainty=10.0,
    )
    surveys.save_draft(draft, [source], by=by)
    documents.attach(draft, stand_in_file("protokol"), Attachment.Purpose.SCAN, by=by)
    for place, strength in ((line.station, 60), (line.bench, 12)):
        level = parse_level(f"{strength + serial % 3} V/m")
        component = Origin.of([source]).component(level.quantity, level.value)
        reading = Reading(protocol=draft, place=place, height_m=1.5)
        surveys.add_reading(reading, [source], [component], by=by)
    surveys.issue_protocol(draft, by=by)
    oversight.acknowledge(draft, source.site.institute, by=cast.hygienist)


def change_source(cast: Cast, line: Line) -> None:
    change = SourceChange(
        source=line.source,
        kind=SourceChange.Kind.CHANGE,
        happened_at=_today(17),
        description="Nová elektróda.",
    )
    sources.record_change(change, by=cast.officer)
    measure(cast, line, Reason.CHANGE)


def break_source(cast: Cast, line: Line) -> Fault:
    fault = Fault(
        source=line.source, found_at=_today(15), description="Prasknutý kryt.", raises_exposure=True
    )
    reduction = InterimMeasure(
        happened_at=_today(15), kind=InterimMeasure.Kind.REDUCE, power_w=line.source.power_w / 2
    )
    return faults.report_fault(fault, reduction, days_ago(-7), by=cast.officer)


def break_and_repair(cast: Cast, line: Line) -> None:
    by, fault = cast.officer, break_source(cast, line)
    question = oversight.ask(fault, line.source.site.authority, "Príčina?", by=cast.inspector)
    oversight.answer(question, "Opotrebovanie.", by=by)
    oversight.close(question, "Ďakujeme.", by=cast.inspector)
    removal = Removal(fault=fault, happened_at=_today(17), note="Nový kryt.")
    faults.remove_fault(removal, SourceState.State.NORMAL, by=by)
    check = ShieldingCheck(source=line.source, passed=True, checked_at=_today(18), done_by="Údržba")
    sources.record_shielding_check(check, by=by)
    measure(cast, line, Reason.REPAIR)


def have_accident(cast: Cast, line: Line) -> None:
    """It is reported, and made good under an agreed plan."""
    by, worker = cast.officer, line.crew[Exceedance.objects.count() % len(line.crew)]
    stay = Stay(
        worker=worker,
        place=line.station,
        start=_today(9),
        end=_today(19),
        exceptional_reason=Stay.Exceptional.ACCIDENT,
        note="Zaseknutý lis.",
    )
    exposure.record_stay(stay, (), by=by)
    exceedance = Exceedance.objects.filter(worker=worker).latest("pk")
    report = Report(exceedance=exceedance, cause="Zaseknutý lis.", measures="Nové blokovanie.")
    exceedances.report_exceedance(report, by=by)
    oversight.acknowledge(exceedance, line.source.site.authority, by=cast.inspector)
    # A whole week: the cycle's other stays are yet to be imported, and will add to what is owed.
    ends_on = exceedance.last_day + timedelta(weeks=2)
    days = weekdays(exceedance.last_day + timedelta(days=1), ends_on)
    plan, shifts = Plan(exceedance=exceedance, ends_on=ends_on), [*map(FreeShift.on, days[:5])]
    exceedances.submit_plan(plan, shifts, _paper(), by=by)


def _today(hour: int) -> datetime:
    return on(timezone.localdate(), hour)


def _paper() -> Paper:
    return Paper(timezone.localdate(), stand_in_file("rozhodnutie"), "R/1")
