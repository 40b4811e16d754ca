from tests.keeping.builders import disposed, fill_record, finished_archive, hold, retired_worker
from tests.routing import ADMIN, OFFICERS, READERS, WORKER, Route


def ready_for_disposal(world):
    worker = retired_worker(world)
    fill_record(world, worker, 1999)
    return worker


ROUTES = [
    Route("keeping:overview", READERS),
    Route("keeping:check_head", READERS),
    Route("keeping:health", READERS),
    Route("keeping:archive", ADMIN),
    Route("keeping:archive_file", ADMIN, finished_archive),
    Route("keeping:viewings", OFFICERS | WORKER),
    Route("keeping:hold", READERS, lambda world: world.worker),
    Route("keeping:lift_hold", OFFICERS, hold),
    Route("keeping:dispose", ADMIN, ready_for_disposal),
    Route("keeping:disposal", READERS, disposed),
]
