from django.urls import path

from emfreg.workers.views import conditions, cycles, people, risks

app_name = "workers"
urlpatterns = [
    path("workers/", people.WorkerList.as_view(), name="list"),
    path("workers/add/", people.WorkerAdd.as_view(), name="add"),
    path("workers/<int:pk>/", people.WorkerDetail.as_view(), name="detail"),
    path("workers/<int:pk>/edit/", people.WorkerEdit.as_view(), name="edit"),
    path("workers/<int:pk>/invite/", people.WorkerInvite.as_view(), name="invite"),
    path("workers/fitness/", conditions.FitnessAdd.as_view(), name="fitness_add"),
    path("workers/instruction/", conditions.InstructionAdd.as_view(), name="instruction_add"),
    path("workers/acquaintance/", conditions.AcquaintanceAdd.as_view(), name="acquaintance_add"),
    path("rules/<int:pk>/read/", conditions.ReadRules.as_view(), name="read_rules"),
    path("workers/cycles/", cycles.CycleList.as_view(), name="cycles"),
    path("workers/cycles/add/", cycles.CycleAdd.as_view(), name="cycle_add"),
    path("workers/cycles/assign/", cycles.CycleAssign.as_view(), name="cycle_assign"),
    path("workers/risks/", risks.RiskList.as_view(), name="risks"),
    path("workers/risks/add/", risks.RiskAdd.as_view(), name="risk_add"),
    path("workers/risks/<int:pk>/", risks.RiskDetail.as_view(), name="risk"),
]
