from contextlib import closing

import pytest
from django.conf import settings
from django.core.cache import cache
from django.db import connection

from tests.installations import Installation, url_of_database
from tests.keeping.builders import found
from tests.outbox.smtp import MailServer
from tests.production.stack import Stack
from tests.production.visitor import Visitor
from tests.world import World


@pytest.fixture
def world(transactional_db):
    return World()


@pytest.fixture
def stack(transactional_db, tmp_path):
    """Real processes on the test's own database and files, which must verify afterwards."""
    database_url = url_of_database(connection.settings_dict["NAME"])
    with closing(Stack(Installation(settings.DATA_DIR, database_url), tmp_path)) as stack:
        yield stack
    cache.clear()
    assert found() == []


@pytest.fixture
def empty(tmp_path, server_database):
    """Real processes on an installation that has never been started."""
    with closing(Stack(Installation(tmp_path / "data", server_database), tmp_path)) as stack:
        yield stack


@pytest.fixture
def officer(world, stack, client_of):
    session = client_of(world.staff).cookies[settings.SESSION_COOKIE_NAME]
    return Visitor(stack.origin, session=session.value)


@pytest.fixture
def smtp(stack):
    server = MailServer()
    server.start()
    stack.environment["EMAIL_URL"] = f"smtp://127.0.0.1:{server.port}"
    yield server
    server.stop()
