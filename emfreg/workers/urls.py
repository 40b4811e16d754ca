from django.urls import path

from emfreg.workers.views import people

app_name = "workers"
urlpatterns = [
    path("workers/<int:pk>/", people.WorkerDetail.as_view(), name="detail"),
]
