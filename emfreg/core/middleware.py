from collections.abc import Callable

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponseBase


class ImpossibleValueMiddleware:
    """Values that no database can hold are the visitor's mistake, not a server error."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        values = [value for _name, values in request.GET.lists() for value in values]
        if any("\0" in each for each in (request.path, *request.GET, *values)):
            raise BadRequest("The address holds a NUL byte.")
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> None:
        # PostgreSQL simply finds no such row. Django guards only some lookups on SQLite.
        if isinstance(error, OverflowError) and "SQLite INTEGER" in str(error):
            raise Http404 from error
