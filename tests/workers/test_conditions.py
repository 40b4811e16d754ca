from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from emfreg.accounts.queries import actor_for
from emfreg.ledger import services as ledger
from emfreg.workers import queries, services
from emfreg.workers.models import Acquaintance, Instruction
from tests.approvals.builders import approved_revision, approved_rules, scan
from tests.documents.builders import attach
from tests.workers.builders import acquaint, admit, instruct, record_fitness

DAY = date(2024, 6, 3)


def lacking(world, day=DAY):
    worker, place = world.worker, world.place
    return queries.entry_conditions([worker.pk]).lacking(worker.pk, place.pk, day)


def test_a_newcomer_lacks_all_three(world):
    assert lacking(world) == ["fitness", "instruction", "acquaintance"]
    admit(world.worker, world.source)
    assert lacking(world) == []


def test_validity_includes_its_first_and_last_day(world):
    instruct(world.worker, date(2024, 6, 2), valid_until=DAY)

    held = ["instruction" not in lacking(world, date(2024, 6, day)) for day in (1, 2, 3, 4)]
    assert held == [False, True, True, False]


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        ({"outcome": "unfit"}, ["fitness"]),
        ({"outcome": "restricted"}, ["fitness"]),
        ({"outcome": "restricted", "restriction_allows_entry": True}, []),
        ({"valid_until": date(2024, 2, 1)}, ["fitness"]),
    ],
)
def test_a_later_check_overrides_an_earlier(world, later, expected):
    admit(world.worker, world.source)
    record_fitness(world.worker, date(2024, 1, 1), **later)

    assert lacking(world) == expected
    assert lacking(world, date(2023, 12, 31)) == []


def test_a_cancelled_entry_stops_counting(world):
    admit(world.worker, world.source)
    ledger.cancel(Instruction.objects.get(), "Another worker", by=None)

    assert lacking(world) == ["instruction"]


def test_new_rules_need_new_acquaintance(world):
    first = approved_rules(world.source)
    admit(world.worker, world.source)
    second = approved_revision(first, DAY)
    assert lacking(world, date(2024, 6, 2)) == []
    assert lacking(world) == ["acquaintance"]

    acquaint(world.worker, second, DAY)

    assert lacking(world) == []


def test_a_worker_reads_the_rules_and_confirms_once(world, client_of):
    rules, client = approved_rules(world.source), client_of(world.worker_user)
    url = reverse("workers:read_rules", args=[rules.pk])
    assert url in client.get(world.worker.get_absolute_url()).text
    assert "Text about procedures." in client.get(url).text

    client.post(url)
    client.post(url)

    assert Acquaintance.objects.get().entered_by == world.worker_user
    assert "acquaintance" not in lacking(world, timezone.localdate())


def test_a_worker_cannot_open_a_colleagues_record_or_files(world, client_of):
    colleague, client = world.make_worker("008"), client_of(world.worker_user)

    assert client.get(colleague.get_absolute_url()).status_code == 404
    assert client.get(attach(colleague).download_url).status_code == 404


def test_a_crew_is_instructed_at_once(world, client_of):
    crew = [world.worker, world.make_worker("008")]
    typed = {"workers": [w.pk for w in crew], "since": "3. 6. 2024", "scan": scan()}

    client_of(world.staff).post(reverse("workers:instruction_add"), typed)

    assert [(each.worker, each.since) for each in Instruction.objects.all()] == [
        (w, DAY) for w in crew
    ]


def test_the_end_of_work_ends_access(world):
    user, worker = world.worker_user, world.worker
    worker.ended_on = DAY

    services.save_worker(worker, by=None)

    assert actor_for(user) is None


def test_the_list_takes_as_many_queries_for_many_workers(
    world, client_of, django_assert_max_num_queries
):
    for number in range(12):
        admit(world.make_worker(str(number)), world.source)
    client = client_of(world.staff)

    with django_assert_max_num_queries(20):
        assert client.get(reverse("workers:list")).text.count("status-good") == 36
