from emfreg.approvals.models.papers import OpinionRequest, Regime, TypeApproval
from emfreg.approvals.models.rules import OperatingRules
from emfreg.approvals.models.submissions import Decision, Submission

__all__ = ["Decision", "OperatingRules", "OpinionRequest", "Regime", "Submission", "TypeApproval"]
