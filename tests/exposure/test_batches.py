from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from emfreg.exposure import services
from emfreg.exposure.models import Stay
from emfreg.exposure.services import batches
from emfreg.ledger import canonical
from emfreg.ledger.models import Content
from tests.exposure.builders import (
    announced_changes,
    daily_rows,
    import_rows,
    measured,
    record_stay,
    row,
    totals_of,
    wrong_totals,
)
from tests.surveys.builders import correct_protocol

pytestmark = pytest.mark.usefixtures("protocol")


@pytest.fixture
def week(world, monkeypatch):
    """Five stays of an hour, staged two at a time."""
    monkeypatch.setattr(batches, "ROWS_PER_TRANSACTION", 2)
    return daily_rows(world.worker, world.place, 5)


def at_last_row(action):
    return lambda done, total: done == total and action()


def test_import_stores_stays_and_totals_and_a_repeat_adds_nothing(world, week):
    seen = []
    outcome = import_rows(world.operator, week, progress=lambda *state: seen.append(state))
    assert (len(outcome.new), outcome.batch.stays.count()) == (5, 5)
    assert seen == [(2, 5), (4, 5), (5, 5)]
    assert [total.share for total in totals_of(world.worker)] == [pytest.approx(0.7)]
    again = import_rows(world.operator, week)
    assert (again.new, again.unchanged, again.batch) == ([], [2, 3, 4, 5, 6], None)


def test_ledger_holds_each_row_as_it_is_stored(world, week):
    details = {"note": "Ľ\t\\N", "own_levels": measured("9 V/m"), "exceptional_reason": "repair"}
    other = row(world.make_worker("008"), world.place, switched_off=frozenset({world.source.pk}))
    batch = import_rows(world.operator, [*week, other._replace(**details)]).batch
    services.cancel_batch(batch, "Wrong file.", by=world.staff)
    contents = Content.objects.filter(entry__model_label="exposure.stay")
    chained = {
        each["id"]: (content.worker_id, canonical.dumps(list(each.values())))
        for content in contents
        for each in canonical.read_content(content.text)
    }
    assert len(chained) == 12
    assert chained == {
        stay.pk: (stay.worker_id, canonical.dumps(canonical.row_of(stay)))
        for stay in Stay.versions.all()
    }


def test_every_row_is_new_unchanged_or_rejected_with_a_reason(world):
    worker, place = world.worker, world.place
    record_stay(worker, place, "2024-03-04 06:00", note="Typed")
    rows = [
        row(worker, place, "2024-03-04 06:00"),
        row(worker, place, "2024-03-04 06:00", exceptional_reason="repair"),
        row(worker, place, "2024-03-05 06:00"),
        row(worker, place, "2024-03-05 06:00"),
        row(worker, place, "2024-03-05 05:30"),
        row(worker, place, "2024-03-06 06:00", hours=30),
        row(worker, place, timezone.now() + timedelta(hours=1)),
        row(worker, place)._replace(worker_id=0),
        row(worker, place)._replace(place_id=0),
        row(worker, place, note="x" * 301),
        row(worker, place, own_levels=[{}]),
    ]
    outcome = services.sort_rows(
        world.operator.pk, [each._replace(number=n) for n, each in enumerate(rows, 1)]
    )
    assert ([each.number for each in outcome.new], outcome.unchanged) == ([3], [1, 4])
    assert [(each.number, each.field) for each in outcome.rejected] == [
        *[(2, "start"), (5, "start"), (6, "end"), (7, "end")],
        *[(8, "worker"), (9, "place"), (10, "note"), (11, "own_levels")],
    ]
    assert "different stay at that time in row 3: P1" in outcome.rejected[1].message
    assert Stay.objects.count() == 1


def test_import_is_all_or_nothing_unless_the_good_rows_are_wanted(world, week):
    rows = [*week, row(world.worker, world.place, hours=-1)]
    assert (import_rows(world.operator, rows).batch, Stay.objects.count()) == (None, 0)
    assert import_rows(world.operator, rows, skip_rejected=True).batch.size == 5


def test_killed_import_leaves_nothing_visible_and_can_be_run_again(world, week, client_of):
    def die():
        raise SystemExit

    with pytest.raises(SystemExit):
        import_rows(world.operator, week, progress=at_last_row(die))
    assert [*Stay.versions.all(), *world.worker.stays.all(), *totals_of(world.worker)] == []
    staged = Stay._base_manager.first()
    assert client_of(world.staff).get(staged.get_absolute_url()).status_code == 404
    with pytest.raises(ValidationError):
        services.cancel_stay(staged, "Never there.", by=None)
    import_rows(world.operator, week)
    assert (Stay.objects.count(), totals_of(world.worker)[0].hours) == (5, 5)


@pytest.mark.parametrize("rounds", [0, 3], ids=["under the lock", "before the lock"])
def test_totals_take_in_a_stay_entered_meanwhile(world, week, monkeypatch, rounds):
    monkeypatch.setattr(batches, "_ROUNDS", rounds)
    enter = at_last_row(lambda: record_stay(world.worker, world.place, "2024-03-09 06:00", hours=3))
    with announced_changes() as changes:
        import_rows(world.operator, week, progress=enter)
    assert [(c.before.share, c.after.share) for c in changes] == [
        (pytest.approx(0.42), pytest.approx(1.12))
    ]


def test_totals_take_in_what_changes_after_they_were_computed(world, week, protocol, monkeypatch):
    take_effect = batches._take_effect

    def overtaken(*args):
        correct_protocol(protocol, "35 V/m")
        record_stay(world.worker, world.place, "2024-03-09 06:00", hours=3)
        take_effect(*args)

    monkeypatch.setattr(batches, "_take_effect", overtaken)
    import_rows(world.operator, week)
    assert [total.share for total in totals_of(world.worker)] == [pytest.approx(0.28)]


@pytest.mark.parametrize("by_import", [False, True])
def test_overlapping_stay_entered_meanwhile_stops_the_import(world, week, by_import):
    def enter():
        if by_import:
            import_rows(world.operator, week[:1])
        else:
            record_stay(world.worker, world.place, "2024-03-04 06:30")

    with pytest.raises(ValidationError, match="Nothing was imported"):
        import_rows(world.operator, week, progress=at_last_row(enter))
    assert (Stay.objects.count(), wrong_totals(world.operator)) == (1, [])


def test_cancelled_batch_keeps_only_what_was_corrected_by_hand(world, week):
    batch = import_rows(world.operator, week).batch
    stay = batch.stays.earliest("start")
    services.correct_stay(stay, Stay.objects.get(pk=stay.pk), [], "Checked.", by=None)
    assert services.cancel_batch(batch, "Wrong file.", by=None) == 4
    assert (batch.cancelled_at is not None, totals_of(world.worker)[0].hours) == (True, 1)
    assert Stay.versions.filter(is_cancellation=True, correction_reason="Wrong file.").count() == 4
    assert len(import_rows(world.operator, week).new) == 4


def test_queries_do_not_grow_with_the_rows(world, django_assert_max_num_queries):
    rows = daily_rows(world.worker, world.place, 500, start="2021-01-01 06:00")
    with django_assert_max_num_queries(90):
        import_rows(world.operator, rows)
