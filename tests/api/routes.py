from tests.api import builders
from tests.api.builders import make_token
from tests.documents.builders import attach
from tests.exposure.builders import record_stay
from tests.keeping.builders import issue_pdf
from tests.routing import ADMIN, OFFICERS, PUBLIC, Call, Route

READ, WRITE = {"read", "write"}, {"write"}

LISTS = """
    workers stays cycle-totals stay-batches door-events door-event-dismissals fitness instructions
    acquaintances work-cycles cycle-assignments risk-assessments exceedances
    exceedance-reconsiderations exceedance-reports make-good-plans free-shifts public-exceedances
    public-exceedance-discussions public-exceedance-measures sites sources source-states
    source-changes planned-buildings places floor-plans markers warning-signs place-measures
    maintenance-tasks maintenance shielding-checks faults fault-upgrades fault-reports
    fault-measures fault-removal-dates fault-removals tests instruments calibrations protocols
    meter-files readings place-results operating-rules opinion-requests regimes type-approvals
    submissions decisions threads replies attachments documents notices deliveries imports holds
    viewings disposals organisations check-ins risk-work-filings
""".split()  # noqa: SIM905


def token(world):
    return make_token(world.admin)[0]


def stay(world):
    return record_stay(world.worker, world.place)


def reason(world):
    return {"reason": "Misread"}


ROUTES = [
    Route("api:tokens", OFFICERS),
    Route("api:add", OFFICERS),
    Route("api:revoke", ADMIN, token),
    Route("api:v1:openapi-view", PUBLIC),
    Route("api:v1:openapi-json", PUBLIC),
    Route("api:v1:api-root", PUBLIC),
    Route("api:v1:unknown", set(), lambda world: "nothing"),
]

CALLS = [
    *(Call("GET", name, READ) for name in LISTS),
    # `test_reading` opens a record of every kind, as its operator and as another.
    *(Call("GET", f"{name}-item", READ, lambda world: 10**9, status=404) for name in LISTS),
    Call("GET", "findings", READ),
    Call("GET", "token", {"door", *READ}),
    Call("GET", "attachment-file", READ, lambda world: attach(world.source)),
    Call("GET", "document-file", READ, lambda world: issue_pdf(world.worker).document),
    Call("POST", "sources", WRITE, body=builders.source_body, status=201),
    Call("PATCH", "sources-item", WRITE, lambda world: world.source, lambda world: {"name": "A"}),
    Call("POST", "workers", WRITE, body=builders.worker_body, status=201, is_open_to_others=True),
    Call("PATCH", "workers-item", WRITE, lambda world: world.worker, lambda world: {"job": "A"}),
    Call("POST", "stays", WRITE, body=builders.stay_body, status=201),
    Call("POST", "stay-correction", WRITE, stay, reason, status=201),
    Call("POST", "stay-cancellation", WRITE, stay, reason, status=201),
    Call("POST", "door-events", {"door", "write"}, body=builders.punch_body, status=201),
    Call("POST", "faults", WRITE, body=builders.fault_body, status=201),
]
