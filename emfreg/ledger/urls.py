from django.urls import path

from emfreg.ledger import views

app_name = "ledger"
urlpatterns = [
    path("entries/<str:key>/cancel/", views.CancelFact.as_view(), name="cancel"),
    path("entries/<str:key>/history/", views.History.as_view(), name="history"),
]
