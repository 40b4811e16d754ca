import re
import shlex
import subprocess
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from emfreg.exposure.models import CycleTotal
from emfreg.keeping.models import Backup
from tests.exposure.builders import record_stay
from tests.keeping.builders import tamper
from tests.production.stack import command_line_of


def run(*arguments):
    call_command(*arguments, stdout=StringIO())


def test_verify_names_the_command_that_mends_wrong_totals(world):
    record_stay(world.worker, world.place)
    CycleTotal.objects.all().delete()

    with pytest.raises(CommandError, match="`emfreg rebuild_totals acme` mends the totals"):
        run("verify")
    run("rebuild_totals", "acme")

    run("verify")


def test_verify_warns_against_rebuilding_totals_from_damaged_records(world):
    record_stay(world.worker, world.place)
    tamper("DELETE FROM exposure_stay")

    with pytest.raises(CommandError, match="Restore the records of acme before you run"):
        run("verify")


def test_the_backup_of_the_timer_is_noted_for_the_health_page(world, stack, tmp_path):
    record_stay(world.worker, world.place)
    line = command_line_of("backup").replace("$$", "$").replace("%%", "%")
    line = line.replace("/opt/emfreg/bin/emfreg", " ".join(map(str, stack.installation.program)))
    line = line.replace("/var/backups/emfreg", str(tmp_path))

    subprocess.run(shlex.split(line), env=stack.environment, check=True)

    [file] = tmp_path.iterdir()
    assert re.fullmatch(r"\d{4}-\d\d-\d\d\.zip", file.name)
    assert Backup.objects.get().size == file.stat().st_size
