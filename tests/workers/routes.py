from tests.approvals.builders import approved_rules
from tests.routing import MEMBERS, OFFICERS, READERS, WORKER, Route
from tests.workers.builders import admit, assess_risk


def admitted(world):
    admit(world.worker, world.source)
    return world.worker


ROUTES = [
    Route("workers:list", READERS),
    Route("workers:add", OFFICERS),
    Route("workers:detail", MEMBERS, admitted),
    Route("workers:edit", OFFICERS, lambda world: world.worker),
    Route("workers:invite", OFFICERS, lambda world: world.worker),
    Route("workers:fitness_add", OFFICERS),
    Route("workers:instruction_add", OFFICERS),
    Route("workers:acquaintance_add", OFFICERS),
    Route("workers:read_rules", WORKER, lambda world: approved_rules(world.source)),
    Route("workers:cycles", READERS),
    Route("workers:cycle_add", OFFICERS),
    Route("workers:cycle_assign", OFFICERS),
    Route("workers:risks", READERS),
    Route("workers:risk_add", OFFICERS),
    Route("workers:risk", READERS, lambda world: assess_risk(world.site.operator)),
]
