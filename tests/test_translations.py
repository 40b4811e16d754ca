import re
import shutil
import subprocess
import sys

import polib
import pytest

from emfreg.installation import ASSETS_DIR

CATALOGUE = "emfreg/locale/sk/LC_MESSAGES/django"


def translations(catalogue):
    return {(e.msgctxt, e.msgid): (e.msgstr, dict(e.msgstr_plural)) for e in catalogue}


@pytest.fixture(scope="module")
def catalogue():
    return polib.pofile(ASSETS_DIR / f"{CATALOGUE}.po")


def test_every_text_in_the_source_has_a_settled_translation(tmp_path):
    for folder in ("emfreg", "templates"):
        shutil.copytree(ASSETS_DIR / folder, tmp_path / folder)
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "sk"]
    subprocess.run([*command, "--settings", "emfreg.settings"], cwd=tmp_path, check=True)

    extracted = polib.pofile(tmp_path / f"{CATALOGUE}.po")

    assert [entry.msgid for entry in extracted if not entry.translated()] == []


def test_the_compiled_catalogue_is_current(catalogue):
    assert translations(polib.mofile(str(ASSETS_DIR / f"{CATALOGUE}.mo"))) == translations(
        catalogue
    )


def test_translations_keep_their_placeholders(catalogue):
    def placeholders(text):
        return set(re.findall(r"%\(\w+\)[a-z]", text))

    broken = [
        entry.msgid
        for entry in catalogue
        if placeholders(entry.msgstr or entry.msgstr_plural[3])
        != placeholders(entry.msgid_plural or entry.msgid)
    ]
    assert broken == []
