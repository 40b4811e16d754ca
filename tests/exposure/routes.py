from tests.exposure.builders import record_stay
from tests.routing import MEMBERS, OFFICERS, Route
from tests.sources.builders import set_state
from tests.surveys.builders import issue_protocol
from tests.world import at


def stay(world):
    issue_protocol(world.place, "60 V/m")
    set_state(world.source, "reduced", at("2024-03-04 08:00"), power_w=1000.0)
    return record_stay(world.worker, world.place, hours=4, note="Welding tarpaulins")


ROUTES = [
    Route("exposure:stays", MEMBERS),
    Route("exposure:stay_add", OFFICERS),
    Route("exposure:recount", MEMBERS),
    Route("exposure:stay", MEMBERS, stay),
    Route("exposure:stay_correct", OFFICERS, stay),
    Route("exposure:stay_log", OFFICERS, lambda world: world.worker),
    Route("exposure:lifetime_record", OFFICERS, lambda world: world.worker),
]
