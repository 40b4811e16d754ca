from emfreg.approvals import services
from tests.approvals.builders import approved_rules, draft_rules, favourable_opinion
from tests.routing import OFFICERS, READERS, REVIEWERS, Route


def revision(world):
    draft = services.revise_rules(approved_rules(world.source), by=None)
    draft.procedures, draft.change_note = "Text about two hours of welding.", "A shorter shift."
    return services.save_rules(draft, [world.source], by=None)


def waiting(world):
    return services.submit_rules(revision(world), by=world.staff)


ROUTES = [
    Route("approvals:submissions", READERS),
    Route("approvals:submission", READERS, waiting),
    Route("approvals:decide", REVIEWERS, waiting),
    Route("approvals:paper", OFFICERS, waiting),
    Route("approvals:withdraw", OFFICERS, waiting),
    Route("approvals:rules", READERS),
    Route("approvals:rules_add", OFFICERS),
    Route("approvals:rules_paper", OFFICERS),
    Route("approvals:version", READERS, lambda world: waiting(world).parent),
    Route("approvals:rules_edit", OFFICERS, revision),
    Route("approvals:submit", OFFICERS, revision),
    Route("approvals:revise", OFFICERS, lambda world: approved_rules(world.source)),
    Route("approvals:discard", OFFICERS, lambda world: draft_rules(world.source)),
    Route("approvals:opinion_add", OFFICERS),
    Route("approvals:opinion", READERS, lambda world: favourable_opinion(world.source).parent),
    Route("approvals:regime_add", OFFICERS, lambda world: world.place),
    Route("approvals:type_add", OFFICERS, lambda world: world.source),
]
