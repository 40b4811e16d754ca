from emfreg.workers.models.conditions import Acquaintance, Fitness, Instruction, Qualification
from emfreg.workers.models.cycles import CycleAssignment, WorkCycle
from emfreg.workers.models.people import Worker
from emfreg.workers.models.risks import RiskAssessment

__all__ = [
    "Acquaintance",
    "CycleAssignment",
    "Fitness",
    "Instruction",
    "Qualification",
    "RiskAssessment",
    "WorkCycle",
    "Worker",
]
