from emfreg.approvals.services.papers import propose_regime, record_type_approval, request_opinion
from emfreg.approvals.services.rules import (
    discard_rules,
    record_paper_rules,
    require_draft,
    revise_rules,
    save_rules,
    submit_rules,
)
from emfreg.approvals.services.submissions import (
    Paper,
    decide,
    record_paper,
    require_undecided,
    submit,
    withdraw,
    withdraw_waiting,
)

__all__ = [
    "Paper",
    "decide",
    "discard_rules",
    "propose_regime",
    "record_paper",
    "record_paper_rules",
    "record_type_approval",
    "request_opinion",
    "require_draft",
    "require_undecided",
    "revise_rules",
    "save_rules",
    "submit",
    "submit_rules",
    "withdraw",
    "withdraw_waiting",
]
