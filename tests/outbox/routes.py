from tests.outbox.builders import deliver, notify
from tests.routing import OFFICERS, READERS, Route
from tests.world import at


def posted_notice(world):
    notice = notify(world.institute, world.source, deadline=at("2024-03-04 00:00"))
    deliver(notice, at("2024-03-01 10:00"), by=world.staff)
    return notice


ROUTES = [
    Route("outbox:inbox", READERS),
    Route("outbox:read_all", READERS),
    Route("outbox:sent", OFFICERS),
    Route("outbox:notice", READERS, posted_notice),
    Route("outbox:letter", READERS, posted_notice),
    Route("outbox:deliver", OFFICERS, posted_notice),
]
