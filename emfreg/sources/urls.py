from django.urls import path

from emfreg.sources.views import duties, places, plans, sites, sources

app_name = "sources"
urlpatterns = [
    path("sources/", sources.SourceList.as_view(), name="list"),
    path("sources/add/", sources.SourceAdd.as_view(), name="add"),
    path("sources/<int:pk>/", sources.SourceDetail.as_view(), name="detail"),
    path("sources/<int:pk>/edit/", sources.SourceEdit.as_view(), name="edit"),
    path("sources/<int:pk>/states/", sources.StateList.as_view(), name="states"),
    path("sources/<int:pk>/states/add/", sources.StateAdd.as_view(), name="state_add"),
    path("sources/<int:pk>/decommission/", sources.Decommission.as_view(), name="decommission"),
    path("sources/<int:pk>/changes/add/", sources.ChangeAdd.as_view(), name="change_add"),
    path(
        "sources/<int:pk>/shielding/add/", duties.ShieldingCheckAdd.as_view(), name="shielding_add"
    ),
    path("sources/<int:pk>/tasks/add/", duties.TaskAdd.as_view(), name="task_add"),
    path("sources/tasks/<int:pk>/", duties.TaskDetail.as_view(), name="task"),
    path("sources/tasks/<int:pk>/edit/", duties.TaskEdit.as_view(), name="task_edit"),
    path("sources/tasks/<int:pk>/done/", duties.MaintenanceAdd.as_view(), name="task_done"),
    path("sources/<int:pk>/buildings/add/", duties.BuildingAdd.as_view(), name="building_add"),
    path("sources/buildings/<int:pk>/", duties.BuildingDetail.as_view(), name="building"),
    path("sources/buildings/<int:pk>/edit/", duties.BuildingEdit.as_view(), name="building_edit"),
    path("sites/", sites.SiteList.as_view(), name="sites"),
    path("sites/add/", sites.SiteAdd.as_view(), name="site_add"),
    path("sites/<int:pk>/", sites.SiteDetail.as_view(), name="site"),
    path("sites/<int:pk>/edit/", sites.SiteEdit.as_view(), name="site_edit"),
    path("sites/<int:pk>/plans/add/", plans.PlanAdd.as_view(), name="plan_add"),
    path("sites/plans/<int:pk>/", plans.PlanDetail.as_view(), name="plan"),
    path("sites/plans/<int:pk>/edit/", plans.PlanEdit.as_view(), name="plan_edit"),
    path("sites/plans/<int:pk>/mark/", plans.PlanMark.as_view(), name="plan_mark"),
    path("sites/plans/<int:pk>/remove/", plans.PlanRemove.as_view(), name="plan_remove"),
    path("places/", places.PlaceList.as_view(), name="places"),
    path("places/add/", places.PlaceAdd.as_view(), name="place_add"),
    path("places/<int:pk>/", places.PlaceDetail.as_view(), name="place"),
    path("places/<int:pk>/edit/", places.PlaceEdit.as_view(), name="place_edit"),
    path("places/<int:pk>/signs/add/", places.SignAdd.as_view(), name="sign_add"),
    path("places/<int:pk>/measures/add/", places.MeasureAdd.as_view(), name="measure_add"),
    path("places/measures/<int:pk>/edit/", places.MeasureEdit.as_view(), name="measure_edit"),
    path("places/measures/<int:pk>/remove/", places.MeasureRemove.as_view(), name="measure_remove"),
]
