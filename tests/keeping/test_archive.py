import csv
import json
import subprocess
import sys
from io import BytesIO, StringIO
from zipfile import ZipFile

import bagit
import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from emfreg.keeping import archives, tasks
from emfreg.keeping.models import Archive
from emfreg.ledger import services as ledger
from emfreg.workers.models import Worker
from tests.keeping.builders import disposed, fill_record, issue_pdf


def unpacked(tmp_path):
    call_command("archive", "acme", tmp_path / "acme.zip", stdout=StringIO())
    ZipFile(tmp_path / "acme.zip").extractall(tmp_path / "out")
    [bag] = (tmp_path / "out").iterdir()
    return bag


def rows_of(path):
    return list(csv.DictReader(StringIO(path.read_text("utf-8-sig"))))


def recompute(bag):
    script = bag / "data/ledger/recompute.py"
    return subprocess.run([sys.executable, "-I", "-S", script], capture_output=True, text=True)


def test_an_archive_is_a_valid_bag_of_one_operators_records(world, tmp_path):
    stay = fill_record(world, world.worker, 2024)
    pdf = issue_pdf(world.worker)
    other = world.outsider.memberships.get().organisation
    ledger.add(
        Worker(operator=other, personal_number="9", last_name="Cudzí", first_name="A"), by=None
    )

    bag = unpacked(tmp_path)

    bagit.Bag(str(bag)).validate()
    stays = rows_of(bag / "data/records/exposure.stay.csv")
    assert [row["stands"] for row in stays] == ["true", "false", "false", "true", "true"]
    assert (stays[0]["note"], stays[0]["worker_name"]) == ("'=1+1", "Kováč Ľubomír (007)")
    first = json.loads((bag / "data/records/exposure.stay.json").read_text())[0]
    assert (first["id"], first["note"], first["start"], first["switched_off"]) == (
        stay.pk,
        "=1+1",
        "2024-03-02T05:00:00+00:00",
        [world.source.pk],
    )
    described = rows_of(bag / "data/columns.csv")
    assert [row["column"] for row in described if row["table"] == "exposure.stay"] == list(first)
    [copy] = (bag / "data/files/documents.pdf").iterdir()
    assert (copy.suffix, copy.read_bytes()) == (".pdf", pdf.location.read_bytes())
    assert not any("Cudzí".encode() in p.read_bytes() for p in bag.rglob("*") if p.is_file())


def test_its_ledger_is_recomputed_without_emfreg(world, tmp_path):
    disposed(world)
    bag, head = unpacked(tmp_path), ledger.head(world.operator.pk)
    assert recompute(bag).stdout == f"The chain is whole. Its head is {head.sequence} {head.hash}\n"
    assert head.hash in (bag / "data/README.txt").read_text()
    entries = bag / "data/ledger/entries.jsonl"
    entries.write_text(entries.read_text().replace("Acme", "Acne"))
    assert recompute(bag).stderr == "The content of entry 1 was changed.\n"


def test_the_page_makes_it_in_the_background(world, client_of):
    client, url = client_of(world.admin), reverse("keeping:archive")
    assert "<progress" in client.post(url, follow=True).text
    tasks.make_archives()
    download = reverse("keeping:archive_file", args=[Archive.objects.get().pk])
    assert download in client.get(url).text
    assert ZipFile(BytesIO(client.get(download).getvalue())).testzip() is None


def test_progress_rises(world, tmp_path):
    fill_record(world, world.worker, 2024)
    steps = []
    archives.write_archive(world.operator, tmp_path / "a.zip", progress=steps.append)
    assert steps == sorted(set(steps))
    assert steps[-1] == 85


def test_a_failure_is_shown_and_can_be_retried(world, client_of, settings):
    archives.request_archive(world.operator)
    settings.MEDIA_ROOT.write_text("not a directory")
    with pytest.raises(NotADirectoryError):
        tasks.make_archives()
    assert "could not be made" in client_of(world.admin).get(reverse("keeping:archive")).text
    settings.MEDIA_ROOT.unlink()
    archives.request_archive(world.operator)
    tasks.make_archives()
    assert Archive.objects.get().is_ready


def test_an_unknown_operator_is_one_line(world, tmp_path):
    assert world.operator.code == "acme"
    with pytest.raises(CommandError, match=r"no operator with the code nobody\. .*: acme"):
        call_command("archive", "nobody", tmp_path / "a.zip")


def test_the_draft_of_a_killed_run_is_cleared(world):
    archive = archives.request_archive(world.operator)
    (archive.location.parent / ".draft/records").mkdir(parents=True)
    tasks.make_archives()
    assert list(archive.location.parent.iterdir()) == [archive.location]
