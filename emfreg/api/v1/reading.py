from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from ninja import Query
from pydantic import BaseModel

from emfreg.api.models import Token
from emfreg.api.v1 import paging
from emfreg.api.v1.access import ANY_TOKEN, Call, for_operator
from emfreg.api.v1.catalogue import SECTIONS
from emfreg.api.v1.resource import Resource
from emfreg.api.v1.router import answers, router
from emfreg.documents.models import Attachment, Pdf

_FILE: dict[str, Any] = {"responses": {200: {"content": {"application/octet-stream": {}}}}}


def _add_routes(resource: Resource, section: str) -> None:
    path, words = resource.path, resource.path.replace("-", " ")
    asked: Any = paging.query_schema(resource)

    @router.get(
        f"/{path}",
        response=answers(paging.page_schema(resource.title, resource.schema)),
        url_name=path,
        operation_id=f"list{resource.title}",
        summary=f"List {words}",
        tags=[section],
    )
    @for_operator
    def many(request: Call, query: Query[asked]) -> dict[str, Any]:
        return paging.page(request, resource, query)

    @router.get(
        f"/{path}/{{int:id}}",
        response=answers(resource.schema),
        url_name=f"{path}-item",
        operation_id=f"get{resource.title}Item",
        summary=f"Read one of the {words}",
        tags=[section],
    )
    @for_operator
    def one(request: Call, id: int) -> BaseModel:
        return resource.show([get_object_or_404(resource.rows(versions=True), pk=id)])[0]


for _section, _resources in SECTIONS.items():
    for _resource in _resources:
        _add_routes(_resource, _section)


@router.get(
    "/attachments/{int:id}/file", url_name="attachment-file", tags=["Records"], openapi_extra=_FILE
)
@for_operator
def download_attachment(request: Call, id: int) -> FileResponse:
    attachment = get_object_or_404(Attachment.versions, pk=id)
    return FileResponse(
        attachment.location.open("rb"),
        filename=attachment.name,
        as_attachment=True,
        content_type="application/octet-stream",
    )


@router.get(
    "/documents/{int:id}/file", url_name="document-file", tags=["Records"], openapi_extra=_FILE
)
@for_operator
def download_document(request: Call, id: int) -> FileResponse:
    pdf = get_object_or_404(Pdf.objects.filter(document__pk=id))
    return FileResponse(pdf.location.open("rb"), filename=str(pdf), as_attachment=True)


class Caller(BaseModel):
    name: str
    role: Token.Role
    operator: int
    operator_name: str


@router.get("/token", response=answers(Caller), auth=ANY_TOKEN, url_name="token", tags=["Token"])
def check_token(request: Call) -> Caller:
    token = request.auth
    return Caller(
        name=token.name,
        role=Token.Role(token.role),
        operator=token.operator_id,
        operator_name=token.operator.name,
    )
