"""What happened lately, and now waits for the officer or a reviewer."""

from datetime import timedelta

from django.utils import timezone

from emfreg.approvals import services as approvals
from emfreg.demo.cast import Cast, days_ago, on
from emfreg.demo.equipment import Equipment
from emfreg.demo.paperwork import write_rules
from emfreg.door import services as door
from emfreg.exceedances import services as exceedances
from emfreg.exceedances.models import Exceedance, Plan, PublicExceedance, Report
from emfreg.exceedances.queries import course_of, propose
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.faults import services as faults
from emfreg.faults.models import Fault, InterimMeasure
from emfreg.oversight import services as oversight
from emfreg.rules.units import parse_level
from emfreg.sources import services as sources
from emfreg.sources.models import MaintenanceTask
from emfreg.surveys import services as surveys
from emfreg.surveys.models import Reason, Survey
from emfreg.workers.models import Worker


def prepare_radar(cast: Cast, equipment: Equipment) -> None:
    by, radar = cast.officer, equipment.radar
    approvals.submit_rules(write_rules(cast, "Prevádzkový poriadok radaru", [radar]), by=by)
    test = Survey(reason=Reason.FIRST, starts_at=on(days_ago(-6), 9))
    surveys.schedule_test(test, [radar], by=by)


def break_heater(cast: Cast, equipment: Equipment) -> None:
    by, heater, found_at = cast.officer, equipment.heater, timezone.now() - timedelta(hours=3)
    task = MaintenanceTask(
        source=heater, name="Kontrola tieniacich krytov", first_due_on=days_ago(12)
    )
    sources.save_task(task, by=by)
    fault = Fault(
        source=heater,
        found_at=found_at.replace(second=0, microsecond=0),
        description="Prasknutý tieniaci kryt induktora.",
        raises_exposure=True,
    )
    faults.report_fault(fault, by=by)
    reduction = InterimMeasure(
        fault=fault,
        happened_at=fault.found_at + timedelta(minutes=10),
        kind=InterimMeasure.Kind.REDUCE,
        power_w=heater.power_w / 2,
    )
    faults.take_measure(reduction, by=by)
    question = "Bol kryt pri poslednej údržbe v poriadku?"
    oversight.ask(fault, heater.site.authority, question, by=cast.inspector)


def exceed_limits(cast: Cast, equipment: Equipment, workers: list[Worker]) -> None:
    places, repaired_at = equipment.places, on(days_ago(9), 14)
    overtime = Stay(
        worker=workers[0],
        place=places["M1"],
        start=on(days_ago(16), 14),
        end=on(days_ago(16), 19),
        note="Nadčas pri súrnej zákazke.",
    )
    repair = Stay(
        worker=workers[-1],
        place=places["M7"],
        start=repaired_at,
        end=repaired_at + timedelta(minutes=20),
        exceptional_reason="repair",
        note="Oprava napájača antény počas vysielania.",
    )
    for stay in (overtime, repair):
        exposure.record_stay(stay, (), by=cast.officer)
    spill = PublicExceedance(
        place=places["M8"],
        cause="repair",
        description="Anténa bola počas opravy sklonená k chate.",
        start=repair.start,
        end=repair.end,
        frequency_hz=equipment.transmitter.frequency_hz,
    )
    spill.level = parse_level("35 V/m")
    exceedances.save_public_exceedance(spill, by=cast.officer)


def send_in(cast: Cast, equipment: Equipment, workers: list[Worker]) -> None:
    """Into the transmitter room, where nobody reaches the limit however long the demo runs."""
    door.check_in(workers[:3][-1], equipment.places["M6"], by=cast.officer)


def plan_making_good(cast: Cast) -> None:
    """The repair is reported and its plan waits for the authority. The overtime is left undone."""
    exceedance = Exceedance.objects.filter(operator=cast.operator).latest("first_day")
    report = Report(
        exceedance=exceedance,
        cause="Napájač antény sa opravoval počas vysielania.",
        measures="Pri ďalších opravách sa prepne na záložnú anténu.",
    )
    exceedances.report_exceedance(report, None, by=cast.officer)
    proposal = propose(course_of(exceedance))
    plan = Plan(exceedance=exceedance, ends_on=proposal.ends_on)
    exceedances.submit_plan(plan, proposal.shifts, by=cast.officer)


def order_sign(cast: Cast, equipment: Equipment) -> None:
    platform = equipment.places["M7"]
    measure = "Označte výstup na plošinu výstrahou a pošlite jej fotografiu."
    oversight.order(platform, platform.site.authority, measure, days_ago(-10), by=cast.inspector)
