from tests.routing import ADMIN, OFFICERS, Route
from tests.transfer.builders import lone_entry, stay_list

# The URL names a kind and no record, so any operator's officers get their own such page.
ANY_OFFICERS = OFFICERS | {"outsider"}
STEPS = ["import", "original", "rejected", "adjust", "confirm", "resume", "cancel", "discard"]

ROUTES = [
    Route("transfer:imports", OFFICERS),
    Route("transfer:upload", ANY_OFFICERS, lambda world: "stays"),
    Route("transfer:template", ANY_OFFICERS, lambda world: "stays"),
    *(Route(f"transfer:{step}", OFFICERS, stay_list) for step in STEPS),
    Route("transfer:erase", ADMIN, stay_list),
    Route("transfer:review", OFFICERS),
    Route("transfer:settle", OFFICERS, lone_entry),
    Route("transfer:dismiss", OFFICERS, lone_entry),
]
