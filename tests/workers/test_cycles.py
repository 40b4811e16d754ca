from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from emfreg.rules.cycles import Cycle
from emfreg.workers import queries
from tests.workers.builders import assign_cycle

MONDAY = date(2024, 6, 3)


def test_a_cycle_holds_from_its_day_and_for_that_worker_alone(world):
    colleague = world.make_worker("008")
    assign_cycle(world.worker, MONDAY, days=8, shifts=4)

    calendars = queries.calendars([world.worker.pk, colleague.pk])

    assert calendars[world.worker.pk].cycle_on(MONDAY) == Cycle(MONDAY, date(2024, 6, 10), 4)
    assert calendars[world.worker.pk].cycle_on(date(2024, 6, 2)).shifts == 5
    assert calendars[colleague.pk].cycle_on(MONDAY) == Cycle(MONDAY, date(2024, 6, 9), 5)


def test_a_change_starts_at_a_boundary(world):
    with pytest.raises(ValidationError, match="only when one begins") as refusal:
        assign_cycle(world.worker, date(2024, 6, 5), days=8, shifts=4)
    assert list(refusal.value.error_dict) == ["since"]


def test_a_cycle_has_no_more_shifts_than_days(world, client_of):
    typed = {"name": "Odd", "days": 4, "shifts": 5, "anchor": "3. 6. 2024"}

    response = client_of(world.staff).post(reverse("workers:cycle_add"), typed)

    assert "no more shifts than days" in response.text
