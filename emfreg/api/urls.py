from django.urls import include, path

from emfreg.api import views

app_name = "api"
urlpatterns = [
    path("tokens/", views.TokenList.as_view(), name="tokens"),
    path("tokens/add/", views.TokenAdd.as_view(), name="add"),
    path("tokens/<int:pk>/revoke/", views.TokenRevoke.as_view(), name="revoke"),
    path("v1/", include("emfreg.api.v1.urls")),
]
