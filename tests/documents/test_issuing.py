import base64
from datetime import UTC, datetime
from io import BytesIO

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.exceptions import ImproperlyConfigured
from PIL import Image
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext
from pypdf import PdfReader

from emfreg.documents import rendering, services, tasks
from emfreg.documents.models import Manuscript, Pdf
from tests.documents.builders import issue_blank


def declared_standard(content):
    metadata = PdfReader(BytesIO(content)).xmp_metadata
    return metadata.pdfaid_part, metadata.pdfaid_conformance


def test_the_pdf_declares_pdf_a_3b_and_embeds_its_data(world):
    data = {"data.json": '{"meno": "Ľubomír"}', "stays.csv": "a;b"}
    content = services.finish(issue_blank(world.source, data=data)).location.read_bytes()

    embedded = {
        file.name: (file.subtype, file.associated_file_relationship, file.content.decode())
        for file in PdfReader(BytesIO(content)).attachment_list
    }

    assert declared_standard(content) == ("3", "B")
    assert embedded == {
        "data.json": ("/application/json", "/Data", '{"meno": "Ľubomír"}'),
        "stays.csv": ("/text/csv", "/Data", "a;b"),
    }


def test_a_document_is_rendered_once(world, monkeypatch):
    document = issue_blank(world.source)
    tasks.render_documents()
    monkeypatch.delattr(rendering, "render_pdf")

    tasks.render_documents()

    assert services.finish(document) == Pdf.objects.get()
    assert not Pdf.objects.get().is_sealed


def test_numbers_run_on_within_a_year(world, time_machine):
    time_machine.move_to("2031-12-31 12:00Z")
    numbers = [issue_blank(world.source).number for _ in range(2)]
    time_machine.move_to("2031-12-31 23:30Z")

    assert [*numbers, issue_blank(world.source).number] == [
        "S-2031-0001",
        "S-2031-0002",
        "S-2032-0001",
    ]


def test_the_renderer_reads_only_assets_and_inline_data(tmp_path):
    outside = tmp_path / "outside.png"
    Image.new("RGB", (4, 4)).save(outside)
    inline = base64.b64encode(outside.read_bytes()).decode()
    Image.new("RGB", (9, 9)).save(outside)
    urls = [outside.as_uri(), f"asset:{outside}", f"asset:{'../' * 20}{outside}"]
    html = f'<img src="data:image/png;base64,{inline}">' + "".join(
        f'<img src="{url}"><link rel="attachment" href="{url}">' for url in urls
    )

    pdf = PdfReader(BytesIO(rendering.render_pdf(html)))

    assert [each.image.size for each in pdf.pages[0].images] == [(4, 4)]
    assert not pdf.attachments
    with pytest.raises(ValueError, match="Not one of the product's assets"):
        rendering.asset_path("https://example.invalid/core/logo.svg")


def test_a_failed_write_keeps_the_document_waiting(world, settings, tmp_path):
    document = issue_blank(world.source)
    settings.MEDIA_ROOT = tmp_path / "files"
    settings.MEDIA_ROOT.write_text("not a directory")

    with pytest.raises(NotADirectoryError):
        services.finish(document)
    assert not Pdf.objects.exists()

    settings.MEDIA_ROOT.unlink()
    assert services.finish(document).location.is_file()


@pytest.fixture
def seal(settings, tmp_path):
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=Test seal")
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), serial_number=1)
        .not_valid_before(datetime(2000, 1, 1, tzinfo=UTC))
        .not_valid_after(datetime(2200, 1, 1, tzinfo=UTC))
        .add_extension(x509.KeyUsage(True, True, *[False] * 7), critical=True)
        .sign(key, hashes.SHA256())
    )
    encryption = serialization.BestAvailableEncryption("heslíčko".encode())
    path = tmp_path / "seal.p12"
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, None, encryption))
    settings.SEAL_FILE, settings.SEAL_PASSWORD = str(path), "heslíčko"


def check_seal(content):
    [signature] = PdfFileReader(BytesIO(content)).embedded_signatures
    trust = ValidationContext(trust_roots=[signature.signer_cert], allow_fetching=False)
    return signature, validate_pdf_signature(signature, trust)


def test_with_a_certificate_the_whole_file_is_sealed(world, seal):
    pdf = services.finish(issue_blank(world.source))
    content = pdf.location.read_bytes()

    signature, status = check_seal(content)

    assert pdf.is_sealed
    assert signature.sig_object["/SubFilter"] == "/ETSI.CAdES.detached"
    assert signature.signer_cert.subject.native == {"common_name": "Test seal"}
    assert (status.intact, status.valid, status.coverage.name) == (True, True, "ENTIRE_FILE")
    assert declared_standard(content) == ("3", "B")
    assert not check_seal(content.replace(b"%PDF-1.7", b"%PDF-1.6", 1))[1].intact


def test_a_wrong_password_never_gives_an_unsealed_document(world, seal, settings):
    settings.SEAL_PASSWORD = "wrong"

    with pytest.raises(ImproperlyConfigured, match="EMFREG_SEAL_PASSWORD"):
        services.finish(issue_blank(world.source))

    assert (Pdf.objects.count(), Manuscript.objects.count()) == (0, 1)
