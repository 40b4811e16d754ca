"""HTML to PDF. The renderer can read the product's own assets and inline data, nothing else."""

import mimetypes
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from emfreg.installation import ASSETS_DIR

STATIC_DIR = (ASSETS_DIR / "static").resolve()
ASSET_SCHEME = "asset:"


def asset_path(url: str) -> Path:
    path = (STATIC_DIR / url.removeprefix(ASSET_SCHEME)).resolve()
    if not (url.startswith(ASSET_SCHEME) and path.is_relative_to(STATIC_DIR) and path.is_file()):
        raise ValueError(f"Not one of the product's assets: {url[:100]}")
    return path


def render_pdf(html: str, data: Mapping[str, str] | None = None) -> bytes:
    """A PDF/A-3b file with `data` embedded as named UTF-8 files."""
    # Imported here as it takes a second and needs Pango, which most commands can do without.
    import weasyprint
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class AssetFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            path = asset_path(url)
            content_type = mimetypes.guess_type(path)[0]
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": content_type})

    attachments = [
        weasyprint.Attachment(string=content.encode(), name=name, relationship="Data")
        for name, content in (data or {}).items()
    ]
    source = weasyprint.HTML(string=html, url_fetcher=AssetFetcher(allowed_protocols=["data"]))
    pdf: bytes = source.write_pdf(pdf_variant="pdf/a-3b", attachments=attachments)
    return pdf
