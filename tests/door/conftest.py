import pytest

from tests.world import at


@pytest.fixture
def clock(time_machine):
    """It starts on a Tuesday morning; `clock("10:30")` moves it, as does a date with a time."""

    def move(to):
        time_machine.move_to(at(to if " " in to else f"2024-03-05 {to}"), tick=False)

    move("08:00")
    return move
