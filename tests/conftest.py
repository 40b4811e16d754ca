import pytest
from django.test import Client
from django.utils import translation

from emfreg.core.scoping import unscoped
from tests.world import World

pytest_plugins = ["tests.browser"]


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
