from django.urls import path

from emfreg.sources import views

app_name = "sources"
urlpatterns = [
    path("sources/", views.SourceList.as_view(), name="list"),
    path("sources/add/", views.SourceAdd.as_view(), name="add"),
    path("sources/<int:pk>/", views.SourceDetail.as_view(), name="detail"),
    path("sources/<int:pk>/edit/", views.SourceEdit.as_view(), name="edit"),
    path("sites/<int:pk>/", views.SiteDetail.as_view(), name="site"),
    path("places/<int:pk>/", views.PlaceDetail.as_view(), name="place"),
]
