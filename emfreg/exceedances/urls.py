from django.urls import path

from emfreg.exceedances.views import public, workers

app_name = "exceedances"
urlpatterns = [
    path("exceedances/", workers.ExceedanceList.as_view(), name="list"),
    path("exceedances/<int:pk>/", workers.ExceedanceDetail.as_view(), name="detail"),
    path("exceedances/<int:pk>/report/", workers.ReportExceedance.as_view(), name="report"),
    path("exceedances/<int:pk>/plan/", workers.ProposePlan.as_view(), name="plan"),
    path("exceedances/public/", public.PublicList.as_view(), name="public_list"),
    path("exceedances/public/add/", public.PublicAdd.as_view(), name="public_add"),
    path("exceedances/public/<int:pk>/", public.PublicDetail.as_view(), name="public_detail"),
    path("exceedances/public/<int:pk>/edit/", public.PublicEdit.as_view(), name="public_edit"),
    path(
        "exceedances/public/<int:pk>/withdraw/",
        public.PublicWithdraw.as_view(),
        name="public_withdraw",
    ),
    path("exceedances/public/<int:pk>/discuss/", public.DiscussionAdd.as_view(), name="discuss"),
    path("exceedances/public/<int:pk>/measure/", public.MeasureAdd.as_view(), name="measure"),
]
