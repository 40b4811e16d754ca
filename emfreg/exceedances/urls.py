from django.urls import URLPattern

app_name = "exceedances"
urlpatterns: list[URLPattern] = []
