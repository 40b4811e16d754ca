import threading
from datetime import date, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.utils import timezone

from emfreg.core.scoping import unscoped
from emfreg.exposure import queries, services
from emfreg.exposure.models import Stay
from emfreg.sources.models import Place
from tests.exposure.builders import announced_changes, measured, record_stay, totals_of
from tests.sources.builders import set_state
from tests.world import at, make_organisation

pytestmark = pytest.mark.usefixtures("protocol")


def test_stays_add_up_over_the_cycle(world):
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=2)
    record_stay(world.worker, world.place, "2024-03-06 06:00", hours=1.5)
    (total,) = totals_of(world.worker)
    assert (total.first_day, total.last_day) == (date(2024, 3, 4), date(2024, 3, 10))
    assert (total.hours, total.stay_count, total.verdict) == (3.5, 2, "within")
    assert total.share == pytest.approx(0.49)


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [("2024-03-30 22:00", "2024-03-31 06:00", 7), ("2024-10-26 22:00", "2024-10-27 06:00", 9)],
)
def test_night_shift_over_a_clock_change_counts_elapsed_time(world, start, end, hours):
    record_stay(world.worker, world.place, start, end=end)
    (total,) = totals_of(world.worker)
    assert (total.hours, total.share) == (hours, pytest.approx(0.14 * hours))


def test_stay_across_a_cycle_boundary_is_divided(world):
    record_stay(world.worker, world.place, "2024-03-10 22:00", end="2024-03-11 06:00")
    shown = [(each.hours, each.share, each.stay_count) for each in totals_of(world.worker)]
    assert shown == [(2, pytest.approx(0.28), 1), (6, pytest.approx(0.84), 0)]


def test_stay_is_divided_where_the_levels_change(world):
    set_state(world.source, "reduced", at("2024-03-04 07:00"), power_w=2000.0)
    stay = record_stay(world.worker, world.place, hours=3)
    parts = queries.stay_doses([stay])[stay.pk].parts
    assert [(part.hours, part.dose) for part in parts] == [
        (1, pytest.approx(0.7)),
        (2, pytest.approx(0.7)),
    ]


def test_source_switched_off_for_the_stay_adds_nothing(world):
    record_stay(world.worker, world.place, switched_off=[world.source])
    (total,) = totals_of(world.worker)
    assert (total.share, total.verdict, total.controlled_stays) == (0, "within", 0)


def test_own_levels_replace_those_of_the_place_but_not_its_class(world):
    record_stay(world.worker, world.place, own_levels=measured("7 V/m"))
    (total,) = totals_of(world.worker)
    assert (total.share, total.controlled_stays) == (pytest.approx(0.0014), 1)


@pytest.mark.parametrize(("reason", "verdict"), [("", "exceeded"), ("accident", "exceptional")])
def test_stay_over_the_limit_is_recorded_and_announced(world, reason, verdict):
    with announced_changes() as changes:
        record_stay(world.worker, world.place)
        stay = record_stay(
            world.worker, world.place, "2024-03-05 06:00", hours=8, exceptional_reason=reason
        )
    (change,) = changes
    assert (change.before.verdict, change.after.verdict, change.stay) == ("within", verdict, stay)


def test_cancelling_the_cause_announces_the_end_of_the_exceedance(world):
    stay = record_stay(world.worker, world.place, hours=8)
    with announced_changes() as changes:
        services.cancel_stay(stay, "Wrong person.", by=None)
    assert [(each.before.verdict, each.after) for each in changes] == [("exceeded", None)]
    assert (totals_of(world.worker), Stay.objects.count(), Stay.versions.count()) == ([], 0, 2)


def test_correction_moves_the_dose_to_another_worker_and_cycle(world):
    stay, other = record_stay(world.worker, world.place), world.make_worker("008")
    span = {"start": at("2024-04-01 06:00"), "end": at("2024-04-01 08:00")}
    new = services.correct_stay(
        stay, Stay(worker=other, place=world.place, **span), [], "Mixed up.", by=None
    )
    assert totals_of(world.worker) == []
    assert [total.share for total in totals_of(other)] == [pytest.approx(0.28)]
    assert queries.versions_of(stay) == queries.versions_of(new) == [stay, new]
    with pytest.raises(ValidationError, match="already been corrected"):
        services.correct_stay(stay, Stay(worker=other, place=world.place, **span), [], "x", by=None)


def test_overlap_is_refused_with_its_cause_but_touching_is_not(world):
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=20)
    with pytest.raises(ValidationError, match=r"\(007\) already has a stay at that time: P1, "):
        record_stay(world.worker, world.make_place("P2"), "2024-03-05 01:59")
    record_stay(world.worker, world.place, "2024-03-05 02:00")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"hours": 0}, "must be after the start"),
        ({"hours": 24.1}, "at most 24 hours"),
        ({"start": "1024-03-04 06:00"}, "Check the year"),
        ({"own_levels": [{"rms": 3}]}, "frequency and unit"),
    ],
)
def test_impossible_stay_is_refused(world, fields, cause):
    with pytest.raises(ValidationError, match=cause):
        record_stay(world.worker, world.place, **fields)


def test_stay_cannot_end_in_the_future(world):
    with pytest.raises(ValidationError, match="future"):
        record_stay(world.worker, world.place, timezone.now() - timedelta(minutes=30))


def test_place_of_another_operator_is_refused(world):
    other = make_organisation("other", is_operator=True)
    place = Place.objects.create(operator=other, site=world.site, code="X", name="X")
    with pytest.raises(ValidationError, match="another operator"):
        record_stay(world.worker, place)


def test_crew_is_recorded_whole_or_not_at_all(world):
    record_stay(world.worker, world.place)
    span = {"place": world.place, "start": at("2024-03-04 06:30"), "end": at("2024-03-04 08:00")}
    crew = [Stay(worker=worker, **span) for worker in (world.make_worker("008"), world.worker)]
    with pytest.raises(ValidationError):
        services.record_stays(crew, by=None)
    assert Stay.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_overlapping_stays_one_is_recorded(world):
    worker, place, refusals = world.worker, world.place, []
    together = threading.Barrier(6)

    def enter(minute):
        together.wait()
        try:
            with unscoped():
                record_stay(worker, place, f"2024-03-04 06:{minute:02}")
        except ValidationError as error:
            refusals.append(error)
        finally:
            connection.close()

    threads = [threading.Thread(target=enter, args=[minute]) for minute in range(6)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (Stay.objects.count(), len(refusals), totals_of(worker)[0].hours) == (1, 5, 1)


def test_records_are_kept_twenty_years_from_the_later_of_last_stay_and_leaving(world):
    leaver = world.make_worker("008", ended_on=date(2024, 1, 31))
    assert (queries.keep_until(world.worker), queries.keep_until(leaver)) == (
        None,
        date(2044, 1, 31),
    )
    record_stay(leaver, world.place, "2024-03-04 06:00")
    assert queries.keep_until(leaver) == date(2044, 3, 4)
