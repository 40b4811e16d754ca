from django.contrib import admin
from django.db.models import QuerySet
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


class BareStayAdmin(StayAdmin):
    """Every row, whether it stands or not and whoever's it is, which is cheap to count."""

    list_select_related = ["worker", "place"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Stay]:
        return Stay._base_manager.all()


site, bare_site = Site(), Site("bare")
site.register(Stay, StayAdmin)
bare_site.register(Stay, BareStayAdmin)
urlpatterns = [path("admin/", site.urls), path("bare/", bare_site.urls), *product.urlpatterns]
