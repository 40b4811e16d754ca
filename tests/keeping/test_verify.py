import json
import threading
from datetime import timedelta
from io import StringIO

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from emfreg.core.scoping import unscoped
from emfreg.core.snapshots import snapshot
from emfreg.exposure.models import CycleTotal, Stay
from emfreg.keeping import tasks, verification
from emfreg.keeping.models import Verification
from emfreg.ledger import canonical, guards
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Content, Entry
from emfreg.workers.models import Worker
from tests.documents.builders import attach
from tests.keeping.builders import fill_record, found, import_stays, stay_on, tamper


@pytest.fixture
def stay(world):
    return fill_record(world, world.worker, 2024)


def entry_about(record):
    return Entry.objects.filter(record_key=record.key).latest("sequence")


def rewrite_chain(record, old, new):
    """Change an entry's content, and recompute every hash after it."""
    guards.remove()
    previous = ""
    for entry in Entry.objects.filter(organisation=record.operator).order_by("sequence"):
        content = entry.content
        if entry.record_key == record.key:
            content.text = content.text.replace(old, new)
            content.save()
        entry.content_digest = canonical.content_digest(content.salt, content.text)
        entry.previous_hash = previous
        entry.hash = previous = canonical.entry_hash(entry)
        entry.save()
    guards.install()


def test_honest_records_are_intact(world, stay):
    world.worker.job = "Welder"
    ledger.change(world.worker, by=world.staff)
    ledger.delete(world.make_worker("mistake"), by=None)
    assert found() == []


def test_an_edit_is_named_with_its_column(stay):
    tamper(f"UPDATE exposure_stay SET exceptional_reason = 'repair' WHERE id = {stay.pk}")
    discrepancy, *_totals = verification.verify().named[stay.operator_id]
    assert str(discrepancy) == (
        f"Stay no. {stay.pk}: The record differs from its last ledger entry. (exceptional reason)"
    )


def test_a_record_put_back_to_an_earlier_state_is_caught(world):
    world.worker.job = "Welder"
    ledger.change(world.worker, by=None)
    Worker.objects.update(job="")
    assert found() == [("changed", world.worker.key)]


def test_a_row_removed_from_a_batch_is_caught_and_so_are_its_totals(world, stay):
    imported = Stay.objects.filter(batch__isnull=False).first()
    tamper(f"DELETE FROM exposure_stay WHERE id = {imported.pk}")
    assert found() == [("removed", imported.key), ("total_wrong", world.worker.key)]


def test_rows_slipped_in_are_caught(world):
    worker = Worker.objects.create(operator=world.operator, personal_number="X")
    membership = world.outsider.memberships.create(organisation=world.operator, role="admin")
    assert sorted(found()) == [("slipped_in", membership.key), ("slipped_in", worker.key)]


def test_a_deleted_draft_that_comes_back_is_caught(world):
    worker = world.make_worker("mistake")
    pk = worker.pk
    ledger.delete(worker, by=None)
    worker.pk = pk
    worker.save()
    assert found() == [("slipped_in", worker.key)]


def test_added_and_removed_links_are_caught(world, stay):
    stay.switched_off.add(world.make_source("W2"))
    assert ("changed", stay.key) in found()
    tamper("DELETE FROM exposure_stay_switched_off")
    assert ("changed", stay.key) in found()


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL checks types")
@pytest.mark.parametrize("value", ["soon", "2024-13-45 06:00:00"])
def test_a_value_that_cannot_be_read_is_named(stay, value):
    tamper(f"UPDATE exposure_stay SET start = '{value}' WHERE id = {stay.pk}")
    assert ("changed", stay.key) in found()


def test_changed_and_missing_files_are_caught(world):
    changed, missing = attach(world.source), attach(world.source)
    changed.location.write_bytes(b"plain test")
    missing.location.unlink()
    assert found() == [("file_changed", changed.key), ("file_missing", missing.key)]


def test_a_wrong_total_is_caught_but_not_a_last_bit(world):
    stay_on(world, world.worker, "2024-03-04")
    CycleTotal.objects.update(hours=2 + 1e-14)
    assert found() == []
    CycleTotal.objects.update(hours=1.9)
    assert found() == [("total_wrong", world.worker.key)]


@pytest.mark.parametrize(
    ("statements", "kind"),
    [
        (["UPDATE ledger_entry SET action = 'issued' WHERE id = {}"], "entry_changed"),
        (["UPDATE ledger_content SET text = '[' WHERE entry_id = {}"], "content_changed"),
        (["DELETE FROM ledger_content WHERE entry_id = {}"], "content_missing"),
        (
            [
                "DELETE FROM ledger_content WHERE entry_id = {}",
                "DELETE FROM ledger_entry WHERE id = {}",
            ],
            "entry_missing",
        ),
    ],
)
def test_damage_to_the_ledger_is_caught(stay, statements, kind):
    entry = entry_about(stay)
    tamper(*(statement.format(entry.pk) for statement in statements))
    assert found()[0] == (kind, f"entry:{entry.sequence}")


def test_a_rewritten_chain_is_caught_by_an_earlier_head(world, stay):
    head = ledger.head(world.operator.pk)
    assert found() == []
    stay_on(world, world.worker, "2024-05-06")
    assert verification.check_head(world.operator.pk, head.sequence, head.hash).is_contained

    tamper(f"UPDATE exposure_stay SET note = 'x' WHERE id = {stay.pk}")
    rewrite_chain(stay, "=1+1", "x")

    for _again in range(2):
        assert found() == [("chain_rewritten", f"entry:{head.sequence}")]
    Verification.objects.all().delete()
    assert found() == []
    assert not verification.check_head(world.operator.pk, head.sequence, head.hash).is_contained


def test_a_head_is_recomputed_rather_than_looked_up(world, stay):
    head, entry = ledger.head(world.operator.pk), entry_about(stay)
    tamper(f"UPDATE ledger_entry SET action = 'issued' WHERE id = {entry.pk}")
    result = verification.check_head(world.operator.pk, head.sequence, head.hash)
    assert (result.is_contained, result.broken_at) == (False, entry.sequence)


def test_missing_guards_are_reported(db):
    guards.remove()
    assert ("unguarded", "exposure_stay") in found()


def test_entries_of_a_version_with_other_columns_still_verify(world, monkeypatch):
    operator = world.operator
    columns_of, row_of = canonical.columns_of, canonical.row_of
    with monkeypatch.context() as earlier:
        earlier.setattr(canonical, "columns_of", lambda m: [*columns_of(m)[:-1], "dropped"])
        earlier.setattr(canonical, "row_of", lambda record: [*row_of(record)[:-1], 5])
        ledger.add(
            Worker(operator=operator, personal_number="1", last_name="A", first_name="B"), by=None
        )
    assert Content.objects.filter(text__contains="dropped").exists()
    assert found() == []


def test_the_command_prints_json_and_fails(stay):
    out = StringIO()
    call_command("verify", "--json", stdout=out)
    assert json.loads(out.getvalue())["ok"] is True
    tamper(f"UPDATE exposure_stay SET note = 'x' WHERE id = {stay.pk}")
    out = StringIO()
    with pytest.raises(CommandError, match="Discrepancies: 1"):
        call_command("verify", "--json", stdout=out)
    [discrepancy] = json.loads(out.getvalue())["discrepancies"]
    assert (discrepancy["organisation"], discrepancy["subject"]) == ("acme", stay.key)


def test_the_task_verifies_daily_and_on_request(world):
    def checked_at():
        tasks.verify_records()
        return Verification.objects.get(organisation=world.operator).checked_at

    operator = world.operator
    first = checked_at()
    assert checked_at() == first
    verification.request_verification([operator.pk])
    second = checked_at()
    assert second > first
    assert checked_at() == second
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        assert checked_at() > second


def test_queries_do_not_grow_with_stays(world, stay, django_assert_max_num_queries):
    verification.verify()
    with django_assert_max_num_queries(10_000) as before:
        verification.verify()
    count = len(before)
    import_stays(world, world.worker, [f"2023-05-{day:02}" for day in range(1, 31)])
    with django_assert_max_num_queries(count):
        verification.verify()


def in_another_thread(work):
    def run():
        with unscoped():
            work()
        connection.close()

    thread = threading.Thread(target=run)
    thread.start()
    return thread


def test_a_snapshot_neither_blocks_nor_sees_a_writer(transactional_db, world):
    stay_on(world, world.worker, "2024-03-04")
    with snapshot():
        assert Stay.objects.count() == 1
        writer = in_another_thread(lambda: stay_on(world, world.worker, "2024-03-05"))
        writer.join(20)
        assert not writer.is_alive()
        assert Stay.objects.count() == 1
    assert Stay.objects.count() == 2


def test_no_false_alarm_while_others_write(transactional_db, world):
    stay_on(world, world.worker, "2024-02-01")

    def write():
        for day in range(1, 25):
            attach(stay_on(world, world.worker, f"2024-03-{day:02}"))

    writer = in_another_thread(write)
    alarms = found()
    while writer.is_alive():
        alarms += found()
    assert (alarms, Stay.objects.count()) == ([], 25)
