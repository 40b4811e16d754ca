import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from emfreg.door import queries, services
from emfreg.exposure.models import Stay
from tests.approvals.builders import approved_rules
from tests.door.builders import check_in, open_door
from tests.exposure.builders import record_stay
from tests.faults.builders import report_fault, take_measure
from tests.sources.builders import submit_form
from tests.surveys.builders import issue_protocol
from tests.workers.builders import admit, instruct, record_fitness

pytestmark = pytest.mark.usefixtures("clock")


def door_of(place, **query):
    return reverse("door:place", args=[place.pk], query=query)


def test_a_worker_checks_in_and_out(world, client_of, clock):
    client, door = client_of(world.worker_user), door_of(open_door(world))
    assert "You may enter" in client.get(door).text
    assert 'data-seconds="12600"' in client.post(door, follow=True).text
    assert "You are inside" in client.get(reverse("door:me")).text
    clock("09:00")
    out = reverse("door:check_out", args=[queries.open_check_ins().get().pk])
    home = client.post(out, follow=True).text
    assert "A stay of 1 h is recorded" in home
    assert "2 h 30 min" in home
    assert Stay.objects.get().entered_by == world.worker_user


def test_unread_rules_lead_to_reading_them_and_back(world, client_of):
    issue_protocol(world.place, "100 V/m")
    record_fitness(world.worker)
    instruct(world.worker)
    rules = approved_rules(world.source)
    client, door = client_of(world.worker_user), door_of(world.place)
    read = reverse("workers:read_rules", args=[rules.pk], query={"next": door})
    assert read in client.get(door).text
    assert "Operating rules to read" in client.get(reverse("door:me")).text
    assert "Not checked in." in client.post(door).text
    assert "You may enter" in client.post(read, follow=True).text


def test_above_a_ceiling_the_page_asks_for_the_reason(world, client_of):
    client, door = client_of(world.worker_user), door_of(open_door(world, "500 V/m"))
    assert "1 h 24 min" in client.get(door).text
    assert "Choose the exceptional reason" in client.post(door).text
    inside = client.post(door, {"exceptional_reason": "repair"}, follow=True).text
    assert "until ten times the limit" in inside


def test_a_worker_cannot_act_for_another(world, client_of):
    other, place = world.make_worker("008"), open_door(world)
    admit(other, world.source)
    client = client_of(world.worker_user)
    client.post(door_of(place, worker=other.pk))
    assert queries.open_check_ins().get().worker == world.worker
    theirs = check_in(other, place)
    assert client.post(reverse("door:check_out", args=[theirs.pk])).status_code == 404


def test_an_officer_previews_and_checks_a_worker_in_and_out(world, client_of, clock):
    client, place = client_of(world.staff), open_door(world)
    assert "42 min" in client.get(door_of(place)).text
    assert client.post(door_of(place, worker="x")).status_code == 404
    client.post(door_of(place, worker=world.worker.pk))
    clock("11:45")
    board = client.get(reverse("door:board")).text
    assert "Must leave" in board
    assert "107 %" in board
    out = reverse("door:check_out", args=[queries.open_check_ins().get().pk])
    assert "Nobody is checked in" in client.post(out, follow=True).text


def test_a_late_check_out_tells_the_worker_who_settles_it(world, client_of):
    entry = check_in(world.worker, open_door(world), hours_ago=13)
    client, out = client_of(world.worker_user), reverse("door:check_out", args=[entry.pk])
    assert out in client.get(door_of(world.place)).text
    home = client.post(out, follow=True).text
    assert "The supervisor will settle the time" in home
    assert out not in home


def test_settling_offers_no_end_and_takes_the_real_one(world, client_of):
    entry = check_in(world.worker, open_door(world), hours_ago=20)
    client, url = client_of(world.staff), reverse("door:settle", args=[entry.pk])
    assert url in client.get(reverse("door:board")).text
    assert submit_form(client, url).context["form"].errors == {"end": ["Give the date and time."]}
    assert "end" in submit_form(client, url, end="5. 3. 2024 11:00").context["form"].errors
    submit_form(client, url, end="4. 3. 2024 14:00")
    assert Stay.objects.get().hours == 2


def count_queries(request):
    with CaptureQueriesContext(connection) as captured:
        assert request().status_code in (200, 302)
    return len(captured)


def test_queries_do_not_grow_with_stays_or_people(world, client_of, clock):
    door, board = door_of(open_door(world, "40 V/m")), reverse("door:board")
    worker, officer = client_of(world.worker_user), client_of(world.staff)
    record_stay(world.worker, world.place, "2024-03-04 01:00")

    def counts():
        found = [count_queries(lambda: worker.post(door)), count_queries(lambda: worker.get(door))]
        found.append(count_queries(lambda: worker.get(reverse("door:me"))))
        found.append(count_queries(lambda: officer.get(board)))
        services.check_out(queries.open_check_ins().get(worker=world.worker), by=None)
        return found

    few = counts()
    for number in range(5):
        colleague, place = world.make_worker(f"1{number}"), world.make_place(f"Q{number}")
        issue_protocol(place, "40 V/m")
        admit(colleague, world.source)
        check_in(colleague, place)
        record_stay(world.worker, place, f"2024-03-04 1{number}:00")
    assert counts() == few


def test_a_fault_page_names_who_is_inside_until_the_source_is_stopped(world, client_of):
    check_in(world.worker, open_door(world), hours_ago=1)
    client, fault = client_of(world.staff), report_fault(world.source, timezone.now())
    page = client.get(fault.get_absolute_url()).text
    assert "Kováč" in page.partition("Checked in near the faulty source")[2]
    take_measure(fault, timezone.now())
    assert "Checked in near" not in client.get(fault.get_absolute_url()).text
