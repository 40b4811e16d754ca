from datetime import date

import pytest

from emfreg.accounts import services as accounts
from emfreg.core.access import Role
from emfreg.desk import digest, services, tasks
from emfreg.outbox.models import Mail
from tests.approvals.builders import draft_rules
from tests.surveys.builders import schedule
from tests.transfer.builders import lone_entry
from tests.workers.builders import record_fitness
from tests.world import at

pytestmark = pytest.mark.usefixtures("monday")


def digests(user):
    tasks.send_digests()
    return list(Mail.objects.filter(address=user.email, notice=None))


@pytest.fixture
def fitness_due(world, monday):
    record_fitness(world.worker, valid_until=date(2026, 3, 10))


def test_nothing_to_say_sends_nothing(world):
    assert digests(world.institute_reviewer) == []


def test_it_tells_what_falls_due_without_a_name(world, fitness_due):
    (mail,) = digests(world.staff)
    assert "Fitness runs out – 1×" in mail.body
    assert "Kováč" not in mail.body
    assert digests(world.worker_user) == []


def test_a_reviewer_hears_of_tests_and_of_what_waits(world):
    reviewer = world.institute_reviewer
    schedule(world.source, starts_at=at("2026-03-12 09:00"))
    draft_rules(world.source)
    (mail,) = digests(reviewer)
    assert "9:00: Acme – Test by measurement – Main works: W1" in mail.body
    assert "- Unread notices: 1\n  http://127.0.0.1:8000/notices/" in mail.body
    assert "Submissions to decide" not in mail.body


def test_an_officer_hears_of_punches_that_wait(world, time_machine):
    time_machine.move_to(at("2026-03-04 07:00"))
    lone_entry(world)
    (mail,) = digests(world.staff)
    assert "- Punches to review: 1" in mail.body


def test_it_is_in_the_users_language(world, fitness_due):
    world.staff.language = "sk"
    world.staff.save()
    (mail,) = digests(world.staff)
    assert mail.subject.startswith("emfreg: Denný súhrn")
    assert "runs out" not in mail.body


def test_one_comes_each_morning_and_replaces_the_last(world, fitness_due, time_machine):
    (first,) = digests(world.staff)
    services.close_day(world.staff, date(2026, 3, 2), ("A twin run", "Text"))
    for moment in ("2026-03-02 23:59", "2026-03-03 05:59"):
        time_machine.move_to(at(moment))
        assert digests(world.staff) == [first]
    time_machine.move_to(at("2026-03-03 06:00"))
    (second,) = digests(world.staff)
    assert second != first


def test_one_mail_covers_all_of_a_users_organisations(world, fitness_due):
    accounts.add_member(world.outsider, world.operator, Role.STAFF, by=None)
    (mail,) = digests(world.outsider)
    assert "== Acme ==" in mail.body


def test_a_user_switches_it_off(world, fitness_due, client_of):
    client_of(world.staff).post("/calendar/digest/", {})
    assert digests(world.staff) == []
    client_of(world.staff).post("/calendar/digest/", {"is_on": "on"})
    assert len(digests(world.staff)) == 1


def test_a_leaver_gets_none(world, fitness_due):
    accounts.end_access(world.staff, world.operator, by=world.admin)
    assert digests(world.staff) == []


def test_one_failure_holds_up_nobody_else(world, monkeypatch):
    first, second = world.admin, world.staff
    monkeypatch.setattr(digest, "message_for", lambda user, day: {second: ("A", "B")}[user])
    with pytest.raises(ExceptionGroup):
        digests(first)
    assert Mail.objects.get().address == second.email
