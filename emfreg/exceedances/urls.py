from django.urls import path

from emfreg.exceedances.views import public

app_name = "exceedances"
urlpatterns = [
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
