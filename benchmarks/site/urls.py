from django.contrib import admin
from django.http import HttpRequest
from django.urls import path

from emfreg import urls as product
from emfreg.exposure.models import Stay
from emfreg.exposure.views.listing import StayList


class Site(admin.AdminSite):
    """emfreg's users have roles in place of the admin's permissions."""

    def has_permission(self, request: HttpRequest) -> bool:
        return request.user.is_authenticated


class StayAdmin(admin.ModelAdmin[Stay]):
    list_display = ["start", "end", "worker", "place", "exceptional_reason"]
    list_per_page = StayList.per_page
    actions = None

    def has_view_permission(self, request: HttpRequest, obj: Stay | None = None) -> bool:
        return True

    def _never(self, request: HttpRequest, obj: Stay | None = None) -> bool:
        return False

    has_add_permission = has_change_permission = has_delete_permission = _never
    has_module_permission = _never


site = Site()
site.register(Stay, StayAdmin)
urlpatterns = [path("admin/", site.urls), *product.urlpatterns]
