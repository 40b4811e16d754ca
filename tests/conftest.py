import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.test import Client
from django.utils import translation

from emfreg.core.scoping import unscoped
from emfreg.ledger import guards
from tests.world import World

pytest_plugins = ["tests.browser", "tests.installations"]


@pytest.fixture(autouse=True, scope="session")
def _flush_past_the_guards():
    """Transactional tests end by emptying every table; `post_migrate` then guards them again."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded_flush(operations, statements):
        guards.remove()
        flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded_flush)
        yield


@pytest.fixture(autouse=True)
def _unscoped_and_in_english():
    with unscoped(), translation.override("en"):
        yield


@pytest.fixture
def world(db):
    return World()


@pytest.fixture
def client_of(db):
    """`client_of(world.staff)` is a test client signed in as that user."""

    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in
