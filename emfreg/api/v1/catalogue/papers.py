from emfreg.accounts import models as accounts
from emfreg.api import queries
from emfreg.api.v1 import derived
from emfreg.api.v1.resource import Resource
from emfreg.compliance import models as compliance
from emfreg.documents import models as documents
from emfreg.keeping import models as keeping
from emfreg.ledger import models as ledger
from emfreg.outbox import models as outbox
from emfreg.transfer import models as transfer

RESOURCES = [
    Resource(
        "attachments",
        documents.Attachment,
        "about=topic name purpose description",
        filters="about purpose",
        derived=derived.ATTACHED_FILE,
    ),
    Resource(
        "documents",
        documents.Document,
        "about=topic kind number title language supersedes",
        filters="about kind number",
        dated_by="entered_at",
        derived=derived.ISSUED_FILE,
    ),
    Resource(
        "notices",
        outbox.Notice,
        "about=topic recipient language subject text=body deadline",
        filters="about recipient",
        dated_by="entered_at",
    ),
    Resource("risk-work-filings", compliance.RiskWorkFiling, "year filed_on note"),
    Resource("deliveries", outbox.Delivery, "notice channel delivered_at note", filters="notice"),
    Resource(
        "imports",
        transfer.Import,
        "kind name sha256 site place created rejected cancellation_reason",
        filters="kind",
    ),
    Resource(
        "holds", keeping.Hold, "worker set_by reason lifted_at lifting_reason", filters="worker"
    ),
    Resource(
        "viewings",
        keeping.Viewing,
        "worker at organisation=body about=record_key",
        filters="worker",
        dated_by="at",
    ),
    Resource("disposals", ledger.Disposal, "worker=worker_number kept_until reason"),
    Resource(
        "organisations",
        accounts.Organisation,
        "name company_number address email is_operator is_institute is_authority",
        queryset=queries.organisations_in_scope,
    ),
]
