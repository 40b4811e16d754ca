import os
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from django.db import connection

from emfreg.installation import ASSETS_DIR

SCHEMA = """
    SELECT m.type, m.name, c.name, c.type, c."notnull"
    FROM sqlite_master m LEFT JOIN pragma_table_info(m.name) c
"""


@pytest.mark.skipif(connection.vendor != "sqlite", reason="compares two SQLite files")
def test_a_new_installation_has_the_schema_that_the_migrations_give(db, tmp_path):
    environment = {**os.environ, "EMFREG_DATA_DIR": str(tmp_path)}
    command = [sys.executable, ASSETS_DIR / "manage.py", "verify", "--settings", "emfreg.settings"]
    subprocess.run(command, env=environment, check=True)

    with closing(sqlite3.connect(tmp_path / "emfreg.sqlite3")) as new:
        assert set(new.execute(SCHEMA)) == set(connection.cursor().execute(SCHEMA))
