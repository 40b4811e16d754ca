from django.urls import path

from emfreg.faults import views

app_name = "faults"
urlpatterns = [
    path("faults/", views.FaultList.as_view(), name="list"),
    path("faults/report/", views.Report.as_view(), name="report"),
    path("faults/<int:pk>/", views.FaultDetail.as_view(), name="detail"),
    path("faults/<int:pk>/upgrade/", views.UpgradeAdd.as_view(), name="upgrade"),
    path("faults/<int:pk>/send/", views.SendReport.as_view(), name="send"),
    path("faults/<int:pk>/told/", views.OutsideReportAdd.as_view(), name="outside_report"),
    path("faults/<int:pk>/measure/", views.MeasureAdd.as_view(), name="measure"),
    path("faults/<int:pk>/date/", views.RemovalDateAdd.as_view(), name="removal_date"),
    path("faults/<int:pk>/remove/", views.RemovalAdd.as_view(), name="remove"),
    path("faults/<int:pk>/withdraw/", views.Withdraw.as_view(), name="withdraw"),
]
