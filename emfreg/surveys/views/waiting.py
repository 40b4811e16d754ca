from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse

from emfreg.core.views.base import Page
from emfreg.surveys import parsing
from emfreg.surveys.models import MeterFile


class WaitsForTable(Page):
    """While a long table is read, shows a page that holds the request and then sends it again."""

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        try:
            return super().dispatch(request, *args, **kwargs)
        except parsing.NotReadError as error:
            sent = request.POST if request.method == "POST" else request.GET
            context = {
                "view": self,
                "has_failed": error.has_failed,
                "sent": [(name, value) for name, values in sent.lists() for value in values],
            }
            return TemplateResponse(request, "surveys/waiting.html", context)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.headers.get("HX-Trigger") != "waiting":
            return super().get(request, *args, **kwargs)
        file = get_object_or_404(MeterFile, pk=kwargs["pk"])
        is_waiting = parsing.waiting().filter(original=file.original_id).exists()
        headers = {} if is_waiting else {"HX-Trigger": "table-read"}
        return HttpResponse(status=HTTPStatus.NO_CONTENT, headers=headers)
