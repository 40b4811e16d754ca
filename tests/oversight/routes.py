from django.core.files.base import ContentFile

from emfreg.oversight import services
from tests.oversight.builders import order
from tests.routing import AUTHORITY, OFFICERS, READERS, REVIEWERS, Route
from tests.surveys.builders import schedule


def answered_order(world):
    thread = order(world)
    invoice = ContentFile(b"paid", name="invoice.txt")
    services.answer(thread, "A new cover was fitted.", invoice, by=world.staff)
    return thread


def source_key(world):
    return world.source.key


ROUTES = [
    Route("oversight:list", READERS),
    Route("oversight:detail", READERS, answered_order),
    Route("oversight:answer", OFFICERS, order),
    Route("oversight:close", AUTHORITY, answered_order),
    Route("oversight:reopen", AUTHORITY, answered_order),
    Route("oversight:acknowledge", REVIEWERS, source_key),
    Route("oversight:attend", REVIEWERS, lambda world: schedule(world.source)),
    Route("oversight:ask", REVIEWERS, source_key),
    Route("oversight:order", REVIEWERS, source_key),
]
