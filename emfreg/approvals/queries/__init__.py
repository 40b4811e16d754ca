from emfreg.approvals.queries.papers import RegimeLog, opinions, regimes, type_approvals
from emfreg.approvals.queries.rules import RulesHistory, rules_history, unwritten_sections
from emfreg.approvals.queries.submissions import (
    all_submissions,
    days_approved,
    latest_submission,
    submissions_by_key,
    undecided,
    waiting_for,
)

__all__ = [
    "RegimeLog",
    "RulesHistory",
    "all_submissions",
    "days_approved",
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
