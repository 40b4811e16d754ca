from emfreg.sources import services as sources
from tests.documents.builders import attach
from tests.routing import OFFICERS, READERS, Route


def changed_source(world):
    world.source.power_w, world.source.maker = 5000.0, "Zváračky Senec"
    sources.save_source(world.source, by=world.staff)
    attach(world.source)
    return world.source.key


ROUTES = [
    Route("ledger:cancel", OFFICERS, lambda world: attach(world.source).key),
    Route("ledger:history", READERS, changed_source),
]
