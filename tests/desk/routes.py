from emfreg.accounts.queries import actor_for
from emfreg.desk import services
from tests.routing import PUBLIC, READERS, Route

ROUTES = [
    Route("desk:search", READERS),
    Route("desk:calendar", READERS),
    Route("desk:feed_link", READERS),
    Route("desk:digest", READERS),
    Route("desk:feed", PUBLIC, lambda world: services.renew_feed(actor_for(world.staff))),
]
