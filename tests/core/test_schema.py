import sqlite3
from contextlib import closing

import pytest
from django.db import connection

from tests.installations import Installation

SCHEMA = """
    SELECT m.type, m.name, c.name, c.type, c."notnull"
    FROM sqlite_master m LEFT JOIN pragma_table_info(m.name) c
"""


@pytest.mark.skipif(connection.vendor != "sqlite", reason="compares two SQLite files")
def test_a_new_installation_has_the_schema_that_the_migrations_give(db, tmp_path):
    Installation(tmp_path).succeed("verify")

    with closing(sqlite3.connect(tmp_path / "emfreg.sqlite3")) as new:
        assert set(new.execute(SCHEMA)) == set(connection.cursor().execute(SCHEMA))
