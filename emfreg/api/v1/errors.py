"""Every refusal has one shape. The API's own messages are for programmers, so in English."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, RequestDataTooBig, ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja import errors as ninja
from pydantic import BaseModel, Field

from emfreg.accounts.views import errors as pages

CODES = {
    400: "unreadable",
    401: "unauthenticated",
    403: "forbidden",
    404: "not_found",
    405: "method_not_allowed",
    409: "key_reused",
    413: "too_large",
    422: "invalid",
}


class Problem(BaseModel):
    code: str = Field(json_schema_extra={"enum": list(CODES.values())})
    message: str
    fields: dict[str, list[str]] = Field(description="What is wrong with each field.")


def problem(status: int, message: str, fields: Mapping[str, list[str]] = {}) -> JsonResponse:
    body = Problem(code=CODES[status], message=message, fields=dict(fields))
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
    return JsonResponse(body.model_dump(), status=status, headers=headers)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """For requests that Django refuses before they reach a view."""
    if request.path.startswith("/api/v1/"):
        return problem(400, "The address or the host name cannot be read.")
    return pages.bad_request(request, exception)


def not_found(request: HttpRequest, *error: object, **address: str) -> HttpResponse:
    return problem(404, "There is no such record or address.")


def _invalid(fields: dict[str, list[str]]) -> HttpResponse:
    general = fields.pop(NON_FIELD_ERRORS, ["Some fields are wrong. Nothing was saved."])
    return problem(422, " ".join(general), fields)


def _refused_by_schema(request: HttpRequest, error: Any) -> HttpResponse:
    fields = defaultdict(list)
    for each in error.errors:
        where, *path = each["loc"]
        name = ".".join(map(str, path[1:] if where == "body" else path[-1:]))
        fields[name or "body"].append(each["msg"].removeprefix("Value error, "))
    return _invalid(fields)


def _refused_by_service(request: HttpRequest, error: Any) -> HttpResponse:
    is_by_field = hasattr(error, "error_dict")
    return _invalid(error.message_dict if is_by_field else {NON_FIELD_ERRORS: error.messages})


def _refused(request: HttpRequest, error: Any) -> HttpResponse:
    if error.status_code == 401:
        return problem(401, "Send a working token as `Authorization: Bearer <token>`.")
    if error.status_code == 400:
        return problem(400, f"The body is not valid JSON: {error.__cause__}")
    return problem(error.status_code, str(error))


def install(api: NinjaAPI) -> None:
    api.add_exception_handler(Http404, not_found)
    api.add_exception_handler(ninja.HttpError, _refused)
    api.add_exception_handler(ninja.AuthenticationError, _refused)
    api.add_exception_handler(ninja.ValidationError, _refused_by_schema)
    api.add_exception_handler(ValidationError, _refused_by_service)
    api.add_exception_handler(
        RequestDataTooBig, lambda request, error: problem(413, "The body is too large.")
    )
