from io import BytesIO

from pypdf import PdfReader

from emfreg.documents import services


def pdf_text(content):
    """The text of a PDF, with all white space as single spaces."""
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(BytesIO(content)).pages).split()
    )


def document_text(document):
    return pdf_text(services.finish(document).location.read_bytes())
