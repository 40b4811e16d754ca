import os

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from emfreg.documents import services
from emfreg.documents.models import Attachment
from emfreg.ledger import services as ledger
from emfreg.sources.models import Source
from tests.documents.builders import attach, issue_blank
from tests.world import make_organisation


def listed(client):
    return set(client.get(reverse("documents:list")).context["table"].data)


def stored_files(settings):
    return [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def test_the_list_follows_who_may_see_each_topic(world, client_of):
    annex = world.make_site("Annex", institute=make_organisation("far", is_institute=True))
    here, elsewhere, whole = map(issue_blank, [world.source, annex, world.operator])

    assert listed(client_of(world.staff)) == {here, elsewhere, whole}
    assert listed(client_of(world.authority_reviewer)) == {here, elsewhere, whole}
    assert listed(client_of(world.institute_reviewer)) == {here}
    assert listed(client_of(world.outsider)) == set()


def test_a_worker_opens_only_their_own_documents(world, client_of):
    topics = [world.worker, world.make_worker("008"), world.source, world.operator]
    client = client_of(world.worker_user)

    answers = [client.get(issue_blank(topic).get_absolute_url()).status_code for topic in topics]

    assert answers == [200, 404, 404, 404]


def test_the_check_page_gives_the_state_and_no_content(world, client):
    client.cookies["django_language"] = "en"
    old = issue_blank(world.worker, title="Stay log of Kováč")
    url = reverse("documents:check", args=[old.token])

    page = client.get(url).text
    assert (old.number in page, "has not been superseded" in page) == (True, True)
    assert "Kováč" not in page

    new = issue_blank(world.worker, supersedes=old)
    assert f"{new.number} superseded it" in client.get(url).text
    assert client.get(reverse("documents:check", args=["unknown"])).status_code == 404


def test_a_visitor_compares_a_copy(world, client):
    pdf = services.finish(issue_blank(world.source))
    url, content = reverse("documents:check", args=[pdf.document.token]), pdf.location.read_bytes()

    answers = [
        client.post(url, {"copy": SimpleUploadedFile("copy.pdf", copy)}).context["is_same"]
        for copy in (content, content + b" ")
    ]

    assert answers == [True, False]
    assert "is_same" not in client.post(url).context


@pytest.mark.parametrize(
    ("name", "content", "content_type", "disposition"),
    [
        ("a.html", b"<script>alert(1)</script>", "application/octet-stream", "attachment"),
        ("a.svg", b'<svg onload="alert(1)"/>', "application/octet-stream", "attachment"),
        ("a.png", b"<script>alert(1)</script>", "application/octet-stream", "attachment"),
        ("a.html", b"\x89PNG\r\n<script>alert(1)</script>", "image/png", "inline"),
    ],
)
def test_uploads_never_run_in_the_browser(
    world, client_of, name, content, content_type, disposition
):
    response = client_of(world.staff).get(attach(world.source, content, name).download_url)

    assert (response.getvalue(), response["Content-Type"]) == (content, content_type)
    assert response["Content-Disposition"].startswith(disposition)
    assert response["Content-Security-Policy"].startswith("sandbox")
    assert response["X-Content-Type-Options"] == "nosniff"


def test_a_failed_file_write_saves_nothing(world, client_of, settings, tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    settings.MEDIA_ROOT = tmp_path
    client, url = client_of(world.staff), reverse("documents:attach", args=[world.source.key])
    head = ledger.head(world.operator.pk)
    monkeypatch.setattr(os, "fsync", disk_full)

    response = client.post(url, {"file": SimpleUploadedFile("a.txt", b"a"), "purpose": "other"})

    assert "nothing was saved" in response.text
    assert (ledger.head(world.operator.pk), stored_files(settings)) == (head, [])


def test_the_files_of_a_closed_record_stay_as_they_are(
    world, client_of, settings, tmp_path, monkeypatch
):
    settings.MEDIA_ROOT = tmp_path
    kept = attach(world.source)
    monkeypatch.setattr(Source, "accepts_files", False)
    client = client_of(world.staff)

    with pytest.raises(ValidationError, match="closed"):
        attach(world.source)
    with pytest.raises(ValidationError, match="closed"):
        ledger.cancel(kept, "Second thoughts", by=None)

    assert (list(Attachment.objects.all()), stored_files(settings)) == ([kept], [kept.location])
    page = client.get(world.source.get_absolute_url()).text
    for route, key in [("documents:attach", world.source.key), ("ledger:cancel", kept.key)]:
        assert f'href="{reverse(route, args=[key])}"' not in page
        assert client.get(reverse(route, args=[key])).status_code in (302, 404)


def test_a_cancelled_file_is_kept_for_the_operator_alone(world, client_of):
    mistake = attach(world.source)
    ledger.cancel(mistake, "Wrong file", by=None)

    assert client_of(world.staff).get(mistake.download_url).getvalue() == b"plain text"
    assert client_of(world.institute_reviewer).get(mistake.download_url).status_code == 404
