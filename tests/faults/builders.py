from emfreg.faults import queries, services
from emfreg.faults.models import Fault, InterimMeasure, OutsideReport, Removal, RemovalDate, Upgrade


def report_fault(source, found_at, raises_exposure=True, due_on=None, description="Cover torn off"):
    fault = Fault(
        source=source, found_at=found_at, description=description, raises_exposure=raises_exposure
    )
    return services.report_fault(fault, due_on=due_on, by=None)


def upgrade_fault(fault, happened_at):
    upgrade = Upgrade(fault=fault, happened_at=happened_at, note="The monitor sounded")
    return services.upgrade_fault(upgrade, by=None)


def phone_authority(fault, happened_at, **fields):
    report = OutsideReport(fault=fault, happened_at=happened_at, **fields)
    return services.record_outside_report(report, by=None)


def take_measure(fault, happened_at, kind="stop", by=None, **fields):
    measure = InterimMeasure(fault=fault, happened_at=happened_at, kind=kind, **fields)
    return services.take_measure(measure, by=by)


def set_removal_date(fault, happened_at, due_on, note=""):
    removal_date = RemovalDate(fault=fault, happened_at=happened_at, due_on=due_on, note=note)
    return services.set_removal_date(removal_date, by=None)


def remove_fault(fault, happened_at, state="normal", power_w=None):
    removal = Removal(fault=fault, happened_at=happened_at, note="New cover fitted")
    return services.remove_fault(removal, state, power_w, by=None)


def courses_of_sources(source_ids, at):
    return queries.courses(Fault.objects.filter(source__in=source_ids), at)
