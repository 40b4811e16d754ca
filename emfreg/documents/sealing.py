"""A PAdES seal with the installation's certificate. It has no time stamp and needs no network."""

from io import BytesIO
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured


def is_configured() -> bool:
    return bool(settings.SEAL_FILE)


def seal(pdf: bytes) -> bytes:
    # Imported here as it is slow to load, and most installations have no certificate.
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers

    try:
        signer = signers.SimpleSigner.load_pkcs12_data(
            Path(settings.SEAL_FILE).read_bytes(),
            other_certs=[],
            passphrase=settings.SEAL_PASSWORD.encode() or None,
        )
    except (OSError, ValueError) as error:
        raise ImproperlyConfigured(
            f"EMFREG_SEAL_FILE cannot be opened with EMFREG_SEAL_PASSWORD: {error}"
        ) from error
    details = signers.PdfSignatureMetadata(
        field_name="Seal", subfilter=fields.SigSeedSubFilter.PADES
    )
    sealed = BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), details, signer, output=sealed)
    return sealed.getvalue()
