from datetime import date

import pytest
import time_machine

from emfreg.exceedances.models import Closure
from emfreg.exceedances.tasks import mark_closed_exceedances
from emfreg.exposure.models import Stay
from emfreg.exposure.services import correct_stay
from emfreg.ledger import services as ledger
from tests.compliance.builders import kinds
from tests.exceedances.builders import accident, agree, expose, plan, report
from tests.world import at

OF_EXCEEDANCES = {"exceedance_not_reported", "no_agreed_plan", "not_made_good"}


@pytest.fixture
def closed(world):
    exceedance = accident(world)
    expose(world, "2024-03-14 08:00", 0.1)
    report(exceedance, on_paper_on=date(2024, 3, 6))
    with time_machine.travel(at("2024-03-07 12:00")):
        proposed = plan(exceedance)
    agree(proposed)
    mark_closed_exceedances()
    assert Closure.objects.get().last_day == date(2024, 3, 17)
    assert not kinds() & OF_EXCEEDANCES
    return exceedance


def test_an_open_exceedance_is_not_marked(world):
    report(accident(world), on_paper_on=date(2024, 3, 6))
    mark_closed_exceedances()
    assert not Closure.objects.exists()
    assert "no_agreed_plan" in kinds()


def test_the_past_is_still_judged(closed):
    assert "no_agreed_plan" in kinds("2024-03-07 12:00")


def test_a_stay_found_later_in_a_free_shift_opens_it_again(world, closed):
    expose(world, "2024-03-11 08:00", 0.1)
    assert "not_made_good" in kinds()


def test_a_stay_moved_into_a_free_shift_opens_it_again(closed):
    stay, moved = Stay.objects.latest("start"), Stay.objects.latest("start")
    moved.start, moved.end = at("2024-03-11 08:00"), at("2024-03-11 08:06")
    correct_stay(stay, moved, (), "Wrong day.", by=None)
    assert "not_made_good" in kinds()


def test_a_cancelled_report_opens_it_again(closed):
    ledger.cancel(closed.reports.get(), "Never posted.", by=None)
    assert "exceedance_not_reported" in kinds()


def test_later_stays_leave_the_mark(world, closed):
    expose(world, "2024-04-02 08:00", 0.1)
    assert Closure.objects.exists()
