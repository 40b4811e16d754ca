from django.urls import path

from emfreg.approvals.views import papers, rules, submissions

app_name = "approvals"
urlpatterns = [
    path("submissions/", submissions.SubmissionList.as_view(), name="submissions"),
    path("submissions/<int:pk>/", submissions.SubmissionDetail.as_view(), name="submission"),
    path("submissions/<int:pk>/decide/", submissions.Decide.as_view(), name="decide"),
    path("submissions/<int:pk>/paper/", submissions.RecordPaper.as_view(), name="paper"),
    path("submissions/<int:pk>/withdraw/", submissions.Withdraw.as_view(), name="withdraw"),
    path("rules/", rules.RulesList.as_view(), name="rules"),
    path("rules/add/", rules.RulesAdd.as_view(), name="rules_add"),
    path("rules/paper/", rules.PaperRulesAdd.as_view(), name="rules_paper"),
    path("rules/<int:pk>/", rules.RulesDetail.as_view(), name="version"),
    path("rules/<int:pk>/edit/", rules.RulesEdit.as_view(), name="rules_edit"),
    path("rules/<int:pk>/submit/", rules.SubmitRules.as_view(), name="submit"),
    path("rules/<int:pk>/revise/", rules.ReviseRules.as_view(), name="revise"),
    path("rules/<int:pk>/discard/", rules.DiscardRules.as_view(), name="discard"),
    path("opinions/add/", papers.OpinionAdd.as_view(), name="opinion_add"),
    path("opinions/<int:pk>/", papers.OpinionDetail.as_view(), name="opinion"),
    path("places/<int:pk>/regime/", papers.RegimeAdd.as_view(), name="regime_add"),
    path("sources/<int:pk>/type-approval/", papers.TypeApprovalAdd.as_view(), name="type_add"),
]
