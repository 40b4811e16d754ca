from datetime import date, timedelta

import pytest
import time_machine
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.urls import reverse

from emfreg.approvals.queries import latest_submission
from emfreg.exceedances import queries
from emfreg.exposure import services as exposure
from emfreg.keeping.disposal import dispose
from emfreg.oversight.services import answer
from tests.approvals.builders import scan
from tests.exceedances.builders import accident, agree, expose, plan, report, shortfalls
from tests.exposure.builders import record_stay
from tests.oversight.builders import ask
from tests.world import at


@pytest.fixture
def exceedance(world):
    opened = accident(world)
    report(opened, on_paper_on=date(2024, 3, 5))
    return opened


def free_shifts_at(worker_ids, moment):
    found = queries.free_shifts_between(worker_ids, moment, moment + timedelta.resolution)
    return {worker_id: shifts for worker_id, shifts in found.items() if shifts}


def proposal(exceedance, today):
    with time_machine.travel(at(today)):
        shifts, ends_on = queries.propose(queries.course_of(exceedance))
    return [(f"{each.day:%m-%d}", each.is_night) for each in shifts], f"{ends_on:%m-%d}"


def is_open(exceedance, moment):
    return queries.courses([exceedance], at(moment))[0].is_open


def test_the_fewest_shifts_are_proposed_after_the_cycle_or_from_today(exceedance):
    assert proposal(exceedance, "2024-03-06 10:00") == (
        [("03-11", False), ("03-12", False)],
        "03-17",
    )
    assert proposal(exceedance, "2024-03-22 10:00") == (
        [("03-22", False), ("03-25", False)],
        "03-31",
    )


def test_a_night_worker_is_proposed_nights(world):
    at_night = accident(world, "2024-03-05 23:00")
    assert proposal(at_night, "2024-03-06 10:00")[0] == [("03-11", True), ("03-12", True)]


def test_the_proposed_period_is_long_enough_for_later_exposure(world, exceedance):
    expose(world, "2024-03-11 06:00", 1.5)
    assert proposal(exceedance, "2024-03-11 10:00") == (
        [("03-12", False), ("03-13", False)],
        "03-24",
    )


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"days": ["2024-03-11"]}, "Needed: 2"),
        ({"days": ["2024-03-08", "2024-03-11"]}, "after the exceeded cycle"),
        ({"days": ["2024-03-11", "2024-03-11"]}, "overlaps"),
        ({"days": ["2024-03-12"], "nights": ["2024-03-11"]}, "overlaps"),
        ({"days": [f"2024-03-{day}" for day in range(11, 17)]}, "that many shifts"),
        ({"days": ["2024-03-11", "2024-03-18"]}, "ends_on"),
        ({"ends_on": "2124-03-17"}, "Check the year"),
    ],
)
def test_an_impossible_plan_is_refused(exceedance, fields, cause):
    with pytest.raises(ValidationError, match=cause):
        plan(exceedance, **fields)


def test_one_free_shift_does_not_serve_two_exceedances(world, exceedance):
    agree(plan(exceedance))
    earlier = accident(world, "2024-02-27 08:00")
    with pytest.raises(ValidationError, match="another exceedance"):
        plan(earlier)
    assert proposal(earlier, "2024-03-11 05:00")[0] == [("03-13", False), ("03-14", False)]


def test_an_agreed_plan_closes_at_the_end_of_its_period(exceedance):
    proposed = plan(exceedance, ends_on="2024-03-13")
    assert proposed.ends_on == date(2024, 3, 17)
    assert shortfalls(exceedance) == ["no_agreed_plan"]

    agree(proposed)
    assert shortfalls(exceedance, "2024-03-07 12:00") == ["no_agreed_plan"]
    assert shortfalls(exceedance, "2024-03-09 12:00") == []
    assert is_open(exceedance, "2024-03-17 23:59")
    assert not is_open(exceedance, "2024-03-18 00:00")


def test_later_exposure_up_to_the_average_is_allowed_and_more_spoils_it(world, exceedance):
    agree(plan(exceedance))
    expose(world, "2024-03-14 08:00", 1)
    assert queries.course_of(exceedance).status.label == "Made good"

    forgotten = expose(world, "2024-03-15 08:00", 0.25)
    assert queries.course_of(exceedance).agreed.period.share == pytest.approx(1.05)
    assert shortfalls(exceedance) == ["not_made_good"]
    exposure.cancel_stay(forgotten, "Another worker.", by=None)
    assert shortfalls(exceedance) == []


def test_a_cycle_that_turns_out_worse_leaves_the_plan_short(world, exceedance):
    agree(plan(exceedance))
    expose(world, "2024-03-07 08:00", 0.25)
    assert shortfalls(exceedance) == ["not_made_good"]


def test_unassessed_exposure_keeps_the_plan_open(world, exceedance):
    agree(plan(exceedance))
    record_stay(world.worker, world.place, "2024-03-14 08:00")
    assert shortfalls(exceedance) == ["not_made_good"]


def test_exposure_in_a_free_shift_is_flagged_until_another_plan_is_agreed(
    world, exceedance, client_of
):
    agree(plan(exceedance))
    stay = expose(world, "2024-03-12 09:00", 0.25)
    assert shortfalls(exceedance, "2024-03-12 08:00") == []
    assert shortfalls(exceedance) == ["not_made_good", "exposed_in_free_shift"]
    assert "planned free of exposure" in client_of(world.staff).get(stay.get_absolute_url()).text
    assert proposal(exceedance, "2024-03-13 05:00")[0] == [("03-11", False), ("03-13", False)]

    agree(plan(exceedance, days=["2024-03-11", "2024-03-13"]))
    assert shortfalls(exceedance) == []


def test_a_stay_with_the_source_off_is_no_exposure(world, exceedance):
    agree(plan(exceedance))
    record_stay(world.worker, world.place, "2024-03-12 09:00", switched_off=[world.source])
    assert shortfalls(exceedance) == []


@pytest.mark.parametrize(
    ("start", "breaks"),
    [("03-11 05:00", False), ("03-11 22:00", True), ("03-13 05:00", True), ("03-13 22:00", False)],
)
def test_a_free_night_reaches_into_the_next_morning(world, exceedance, start, breaks):
    plan(exceedance, days=[], nights=["2024-03-11", "2024-03-12"])
    expose(world, f"2024-{start}", 0.25)
    assert ("exposed_in_free_shift" in shortfalls(exceedance)) == breaks


def test_the_door_learns_of_a_free_shift_until_the_exceedance_is_withdrawn(world, exceedance):
    plan(exceedance)
    workers = [world.worker.pk, world.make_worker("008").pk]
    assert list(free_shifts_at(workers, at("2024-03-12 23:59"))) == [world.worker.pk]
    assert free_shifts_at(workers, at("2024-03-13 00:00")) == {}
    exposure.cancel_stay(exceedance.stay, "Another worker.", by=None)
    assert free_shifts_at(workers, at("2024-03-12 23:59")) == {}


def test_a_refused_plan_frees_its_shifts(world, exceedance):
    agree(plan(exceedance), refuse=True)
    assert shortfalls(exceedance) == ["no_agreed_plan"]
    assert free_shifts_at([world.worker.pk], at("2024-03-12 10:00")) == {}


def test_the_worker_sees_their_own_free_shifts_only(world, exceedance, client_of):
    agree(plan(exceedance))
    other = accident(world, worker=world.make_worker("008"))
    with time_machine.travel(at("2024-03-08 10:00")):
        client = client_of(world.worker_user)
        assert "Next shifts without exposure" in client.get(world.worker.get_absolute_url()).text
        assert client.get(other.get_absolute_url()).status_code == 404


def test_a_plan_agreed_on_paper_is_recorded_in_one_go_and_replaces_a_proposal(
    world, exceedance, client_of
):
    proposed = plan(exceedance)
    client, url = client_of(world.staff), reverse("exceedances:plan", args=[exceedance.pk])
    typed = {
        "days": "13. 3. 2024, 14. 3. 2024",
        "ends_on": "17. 3. 2024",
        "agreed_on": "8. 3. 2024",
    }
    assert list(client.post(url, typed).context["form"].errors) == ["scan"]
    client.post(url, typed | {"scan": scan()})
    assert queries.course_of(exceedance).status.label == "Made good"
    assert latest_submission(proposed).decision.outcome == "withdrawn"


def test_a_mistyped_date_is_named(world, exceedance, client_of):
    url = reverse("exceedances:plan", args=[exceedance.pk])
    page = client_of(world.staff).post(url, {"days": "11. 3. 2024\n32. 3.", "ends_on": "17.3.2024"})
    assert page.context["form"].errors["days"][0].startswith("32. 3.: Write the date")


def test_many_plans_are_judged_in_a_constant_number_of_queries(
    world, django_assert_max_num_queries
):
    for number in range(6):
        worker = world.make_worker(str(number))
        agree(plan(accident(world, worker=worker)))
        expose(world, "2024-03-12 09:00", 0.25, worker=worker)
    with django_assert_max_num_queries(36):
        assert [len(each.shortfalls) for each in queries.courses(queries.standing())] == [3] * 6


def test_a_workers_exceedance_is_disposed_of_with_their_record(world):
    worker = world.make_worker("008", ended_on=date(2024, 4, 1))
    exceedance = accident(world, worker=worker)
    report(exceedance)
    agree(plan(exceedance))
    answer(ask(world, exceedance), "It was bolted.", by=world.staff)
    with time_machine.travel(at("2045-01-01 10:00")):
        dispose(worker, "Twenty years have passed.", by=None)
    assert not queries.standing().exists()
    call_command("verify")
