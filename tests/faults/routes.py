from datetime import date

from tests.faults import builders
from tests.routing import OFFICERS, READERS, Route
from tests.world import at


def fault(world):
    made = builders.report_fault(world.source, at("2024-03-04 06:00"), due_on=date(2024, 3, 8))
    builders.phone_authority(made, at("2024-03-04 06:40"), note="Ing. Horváthová")
    builders.take_measure(made, at("2024-03-04 06:10"), "reduce", power_w=1000.0)
    return made


ROUTES = [
    Route("faults:list", READERS),
    Route("faults:report", OFFICERS),
    Route("faults:detail", READERS, fault),
    Route("faults:upgrade", OFFICERS, fault),
    Route("faults:send", OFFICERS, fault),
    Route("faults:outside_report", OFFICERS, fault),
    Route("faults:measure", OFFICERS, fault),
    Route("faults:removal_date", OFFICERS, fault),
    Route("faults:remove", OFFICERS, fault),
    Route("faults:withdraw", OFFICERS, fault),
]
