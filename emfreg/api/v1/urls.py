from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponseBase
from django.urls import URLPattern, path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.generic import RedirectView
from ninja import NinjaAPI, Swagger
from ninja.openapi.schema import OpenAPISchema
from ninja.renderers import BaseRenderer
from pydantic_core import to_json

from emfreg.api.v1 import errors, findings, reading, writing  # noqa: F401 - they fill the router
from emfreg.api.v1.router import router

View = Callable[..., HttpResponseBase]


class Reference(Swagger):
    template = "api/reference.html"


class Renderer(BaseRenderer):
    """Django's encoder would cut times to milliseconds."""

    media_type = "application/json"

    def render(self, request: HttpRequest, data: Any, *, response_status: int) -> bytes:
        return to_json(data)


class Api(NinjaAPI):
    _document: OpenAPISchema | None = None

    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        """Built once: it takes a second, and anyone may ask for it."""
        self._document = self._document or super().get_openapi_schema(**options)
        return self._document


api = Api(
    title="emfreg API",
    version="1",
    description="One operator's records. Make a token under API tokens, then press Authorize.",
    urls_namespace="api:v1",
    docs=Reference(settings={"docExpansion": "none", "defaultModelsExpandDepth": -1}),
    renderer=Renderer(),
    default_router=router,
)
errors.install(api)


def _without_session(view: View) -> View:
    """The token is the only credential, so there is no sign-in to ask for and nothing to forge."""

    @wraps(view)
    def endpoint(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        response = view(request, **kwargs)
        if response.status_code != 405:
            return response
        allowed = ", ".join(sorted(response["Allow"].split(", ")))
        refusal = errors.problem(405, f"This address takes only {allowed}.")
        refusal["Allow"] = allowed
        return refusal

    return login_not_required(csrf_exempt(never_cache(endpoint)))


_patterns: list[Any] = [each for each in api.urls[0] if getattr(each, "name", "") != "api-root"]
_patterns += [
    path("", RedirectView.as_view(pattern_name="api:v1:openapi-view"), name="api-root"),
    path("<path:rest>", errors.not_found, name="unknown"),
]

app_name = "v1"
urlpatterns = [
    URLPattern(each.pattern, _without_session(each.callback), each.default_args, each.name)
    for each in _patterns
]
