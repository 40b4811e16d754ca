from django.urls import path

from emfreg.exposure.views import listing, records, recounts, stays

app_name = "exposure"
urlpatterns = [
    path("stays/", listing.StayList.as_view(), name="stays"),
    path("stays/add/", stays.StayAdd.as_view(), name="stay_add"),
    path("stays/recount/", recounts.RecountProgress.as_view(), name="recount"),
    path("stays/<int:pk>/", stays.StayDetail.as_view(), name="stay"),
    path("stays/<int:pk>/correct/", stays.StayCorrect.as_view(), name="stay_correct"),
    path("workers/<int:pk>/stay-log/", records.StayLogIssue.as_view(), name="stay_log"),
    path(
        "workers/<int:pk>/lifetime-record/",
        records.LifetimeRecordIssue.as_view(),
        name="lifetime_record",
    ),
]
