import pytest

from tests.world import at


@pytest.fixture
def monday(time_machine):
    """2 March 2026, at seven."""
    time_machine.move_to(at("2026-03-02 07:00"))
