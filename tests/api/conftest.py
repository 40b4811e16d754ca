import pytest

from tests.api.builders import Api


@pytest.fixture
def api(world):
    return Api(world.staff)
