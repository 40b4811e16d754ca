import pytest
import time_machine

from tests.world import at


@pytest.fixture(autouse=True)
def clock():
    """Monday morning. `clock.move_to(...)` goes on from there."""
    with time_machine.travel(at("2024-03-04 08:00")) as traveller:
        yield traveller
