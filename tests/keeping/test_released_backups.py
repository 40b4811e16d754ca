"""Backups made by released versions, of fictional data. Never replace one; add the next."""

import json
from pathlib import Path
from zipfile import ZipFile

from tests.installations import Installation

RELEASED = Path(__file__).with_name("released")


def rows_by_table(path):
    with ZipFile(path) as archive:
        tables = (name for name in archive.namelist() if name.startswith("tables/"))
        return {name: len(archive.read(name).splitlines()) for name in tables}


def test_a_backup_of_1_0_0_opens_whole(tmp_path, server_database):
    installation, old = Installation(tmp_path / "data", server_database), RELEASED / "1.0.0.zip"
    installation.succeed("restore", old)

    result = json.loads(installation.succeed("verify", "--json"))
    assert (result["ok"], result["records"], result["files"]) == (True, 1010, 27)
    installation.succeed("backup", tmp_path / "new.zip")
    assert rows_by_table(old).items() <= rows_by_table(tmp_path / "new.zip").items()

    stays = installation.succeed("export", "stays", "--operator", "second").splitlines()
    assert len(stays) == 1 + 5
    assert stays[1].startswith("007,P1,2023-03-02 06:00:00+01:00,2023-03-02 07:30:00+01:00,")
    assert "Kováč,Ľubomír" in stays[1]
    findings = json.loads(installation.succeed("findings", "demo", "--json"))
    assert "7" in {each["clause"] for each in findings}
