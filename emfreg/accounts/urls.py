from django.urls import path

from emfreg.accounts.views import bodies, joining

app_name = "accounts"
urlpatterns = [
    path("first-account/<slug:token>/", joining.first_account, name="first_account"),
    path("invitation/<slug:token>/", joining.accept, name="accept"),
    path("organisation/bodies/add/", bodies.BodyAdd.as_view(), name="body_add"),
]
