from emfreg.documents import services
from tests.documents.builders import attach, issue_blank
from tests.routing import OFFICERS, PUBLIC, READERS, Route

ROUTES = [
    Route("documents:attach", OFFICERS, lambda world: world.source.key),
    Route("documents:attachment", READERS, lambda world: attach(world.source)),
    Route("documents:list", READERS),
    Route("documents:detail", READERS, lambda world: issue_blank(world.source)),
    Route("documents:pdf", READERS, lambda w: services.finish(issue_blank(w.source)).document),
    Route(
        "documents:check", PUBLIC, lambda w: services.finish(issue_blank(w.source)).document.token
    ),
]
