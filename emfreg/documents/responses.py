from collections.abc import Mapping
from io import BytesIO
from typing import Any

from django.http import FileResponse
from django.template.loader import render_to_string

from emfreg.documents import rendering


def printable(template: str, context: Mapping[str, Any], filename: str) -> FileResponse:
    """A short PDF that is not an issued document, such as a letter or a sign."""
    pdf = rendering.render_pdf(render_to_string(template, dict(context)))
    return FileResponse(BytesIO(pdf), filename=filename, content_type="application/pdf")
