from tests.routing import OFFICERS, READERS, Route

ROUTES = [
    Route("sources:list", READERS),
    Route("sources:add", OFFICERS),
    Route("sources:detail", READERS, lambda world: world.source),
    Route("sources:edit", OFFICERS, lambda world: world.source),
    Route("sources:site", READERS, lambda world: world.site),
    Route("sources:place", READERS, lambda world: world.place),
]
