from django.urls import path

from emfreg.compliance.views import commissioning, findings, home, operators, reports

app_name = "compliance"
urlpatterns = [
    path("", home.Home.as_view(), name="home"),
    path("findings/", findings.FindingList.as_view(), name="findings"),
    path("findings/due/", findings.DueList.as_view(), name="due"),
    path("operators/", operators.OperatorList.as_view(), name="operators"),
    path("operators/<int:pk>/", operators.OperatorDetail.as_view(), name="operator"),
    path("operators/<int:pk>/exposure/", operators.Trend.as_view(), name="trend"),
    path("sources/<int:pk>/commission/", commissioning.Commission.as_view(), name="commission"),
    path("reports/", reports.ReportList.as_view(), name="reports"),
    path("reports/issue/", reports.ReportIssue.as_view(), name="report"),
    path("reports/issue/<int:pk>/", reports.ReportProgress.as_view(), name="report_progress"),
    path("reports/risk-work/", reports.RiskWork.as_view(), name="risk_work"),
    path("reports/risk-work/issue/", reports.RiskReportIssue.as_view(), name="risk_report"),
    path("reports/risk-work/handed-in/", reports.FilingAdd.as_view(), name="risk_filing"),
]
