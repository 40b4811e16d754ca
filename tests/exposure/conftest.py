import pytest

from tests.surveys.builders import issue_protocol


@pytest.fixture
def protocol(world):
    """70 V/m at 27.12 MHz: 0.7 of a shift's limit an hour, and 0.14 of a working week's."""
    return issue_protocol(world.place, "70 V/m")
