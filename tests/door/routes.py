from tests.door.builders import check_in, open_door
from tests.routing import MEMBERS, OFFICERS, READERS, WORKER, Route


def inside(world):
    return check_in(world.worker, open_door(world), hours_ago=1)


def forgotten(world):
    return check_in(world.worker, open_door(world), hours_ago=20)


ROUTES = [
    Route("door:me", WORKER),
    Route("door:place", OFFICERS | WORKER, open_door),
    Route("door:board", OFFICERS),
    Route("door:check_in", READERS, forgotten),
    Route("door:check_out", OFFICERS | WORKER, inside),
    Route("door:left_earlier", OFFICERS | WORKER, inside),
    Route("door:settle", OFFICERS, forgotten),
    Route("door:sign", READERS, open_door),
    Route("door:planner", OFFICERS),
    Route("door:calculator", MEMBERS),
]
