from emfreg.approvals.queries.papers import opinions, regimes, type_approvals
from emfreg.approvals.queries.rules import RulesHistory, rules_history, unwritten_sections
from emfreg.approvals.queries.submissions import (
    all_submissions,
    approved_keys,
    latest_submission,
    submissions_by_key,
    undecided,
    waiting_for,
)

__all__ = [
    "RulesHistory",
    "all_submissions",
    "approved_keys",
    "latest_submission",
    "opinions",
    "regimes",
    "rules_history",
    "submissions_by_key",
    "type_approvals",
    "undecided",
    "unwritten_sections",
    "waiting_for",
]
