"""Restores run as the real program, into a second installation on the same kind of database."""

import hashlib
import json
import sqlite3
from contextlib import closing
from io import StringIO
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command

from emfreg.keeping import backups
from emfreg.keeping.models import Backup
from tests.approvals.builders import approved_rules
from tests.documents.builders import attach
from tests.installations import Installation
from tests.keeping.builders import disposed, fill_record, issue_pdf
from tests.surveys.builders import issue_protocol


@pytest.fixture
def target(tmp_path, server_database):
    return Installation(tmp_path / "target", server_database)


@pytest.fixture
def backup(world, tmp_path):
    fill_record(world, world.worker, 2024)
    call_command("backup", tmp_path / "backup.zip", stdout=StringIO())
    return tmp_path / "backup.zip"


def contents(path):
    """Every row, file and last id, apart from the results of verifying."""
    with ZipFile(path) as archive:
        manifest = json.loads(archive.read("manifest.json"))
        found = {
            name: [json.loads(line) for line in archive.open(name)]
            if name.startswith("tables/")
            else archive.read(name)
            for name in manifest["sha256"]
        }
    del found["tables/keeping.verification.jsonl"], manifest["tables"]["keeping.verification"]
    return found, manifest["tables"]


def repacked(path, changes):
    """A copy with other members, whose manifest agrees with them."""
    copy = path.with_name("repacked.zip")
    with ZipFile(path) as old, ZipFile(copy, "w") as new:
        manifest = json.loads(old.read("manifest.json"))
        members = {name: old.read(name) for name in manifest["sha256"]} | changes
        for name, data in members.items():
            new.writestr(name, data)
            manifest["sha256"][name] = hashlib.sha256(data).hexdigest()
        new.writestr("manifest.json", json.dumps(manifest))
    return copy


def test_every_record_and_file_is_equal_after_restore(world, target, tmp_path):
    """On PostgreSQL, the data goes from there to SQLite and back."""
    fill_record(world, world.worker, 2024)
    issue_pdf(world.worker)
    issue_protocol(world.place, measured_at="2025-01-02 10:00")
    approved_rules(world.source)
    last_worker = disposed(world).worker_number
    first, second, third = (tmp_path / name for name in ("1.zip", "2.zip", "3.zip"))
    backups.back_up(first)

    sqlite = Installation(tmp_path / "sqlite")
    assert "Intact" in sqlite.succeed("restore", first)
    sqlite.succeed("backup", second)
    target.succeed("migrate")
    assert "Intact" in target.succeed("restore", second)
    target.succeed("backup", third)

    assert contents(first) == contents(second) == contents(third)
    assert contents(third)[1]["workers.worker"]["last_id"] == last_worker


def test_a_damaged_backup_leaves_the_installation_empty(backup, target):
    broken_row = repacked(backup, {"tables/workers.worker.jsonl": b"[1]\n"})
    result = target.run("restore", broken_row)
    assert result.returncode == 1
    assert result.stderr.count("\n") == 1
    assert "nothing was restored" in result.stderr
    assert not (target.directory / "files").exists()
    assert "Intact" in target.succeed("restore", backup)


def test_damage_is_found_before_anything_is_written(transactional_db, backup, tmp_path, settings):
    data = backup.read_bytes()
    with ZipFile(backup) as archive:
        inside = archive.getinfo("tables/ledger.entry.jsonl").header_offset + 200
    call_command("flush", interactive=False, verbosity=0)
    variants = [b"", data[:-100], data[:inside] + bytes([data[inside] ^ 1]) + data[inside + 1 :]]
    for escape in ("files/../escaped", f"files/{tmp_path}/escaped"):
        variants.append(repacked(backup, {escape: b"x"}).read_bytes())
    for variant in variants:
        (tmp_path / "damaged.zip").write_bytes(variant)
        with pytest.raises(CommandError, match="nothing was restored"):
            call_command("restore", tmp_path / "damaged.zip")
    assert not (tmp_path / "escaped").exists()


def test_restore_refuses_an_installation_in_use(backup):
    with pytest.raises(CommandError, match="already holds data"):
        call_command("restore", backup)


def test_an_upgrade_backs_up_first_and_a_later_version_restores_that(tmp_path, target):
    earlier = Installation(tmp_path / "earlier")
    earlier.succeed("migrate", "accounts")
    with closing(sqlite3.connect(earlier.directory / "emfreg.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO accounts_user (password, email, name, language, is_active) "
            "VALUES ('!', 'old@example.org', 'Old', 'sk', 1)"
        )
    earlier.succeed("migrate")
    [made] = (earlier.directory / "backups").iterdir()
    assert "tables/exposure.stay.jsonl" not in ZipFile(made).namelist()

    target.succeed("migrate")
    assert "Intact" in target.succeed("restore", made)
    target.succeed("backup", tmp_path / "after.zip")
    assert b"old@example.org" in ZipFile(tmp_path / "after.zip").read("tables/accounts.user.jsonl")


def test_a_backup_is_private_and_holds_no_way_to_sign_in(world, client_of, tmp_path, settings):
    session = client_of(world.admin).session.session_key
    backups.back_up(tmp_path / "b.zip")
    archive = ZipFile(tmp_path / "b.zip")
    everything = b"".join(map(archive.read, archive.namelist())).decode()
    assert session not in everything
    assert str(settings.SECRET_KEY) not in everything
    assert (tmp_path / "b.zip").stat().st_mode & 0o777 == 0o600
    assert Backup.objects.count() == 1


def test_a_failed_backup_keeps_the_one_before(world, backup):
    before, attachment = backup.read_bytes(), attach(world.source)
    attachment.location.unlink()
    attachment.location.mkdir()
    with pytest.raises(CommandError, match="Is a directory"):
        call_command("backup", backup)
    assert backup.read_bytes() == before
    assert sorted(path.name for path in backup.parent.iterdir()) == ["backup.zip", "files"]


def test_a_missing_file_is_named_and_the_rest_is_saved(world, tmp_path):
    attachment = attach(world.source)
    attachment.location.unlink()
    with pytest.raises(CommandError, match=attachment.path):
        call_command("backup", tmp_path / "b.zip")
    assert ZipFile(tmp_path / "b.zip").testzip() is None
