from datetime import date, timedelta

from django.urls import reverse
from django.utils import timezone

from emfreg.approvals.services import submit_rules
from emfreg.keeping.models import Verification
from emfreg.oversight import services as oversight
from emfreg.surveys.services import move_test
from tests.approvals.builders import draft_rules
from tests.compliance.builders import make_trouble
from tests.exposure.builders import measured, record_stay
from tests.faults.builders import phone_authority, remove_fault, report_fault
from tests.sources.builders import record_sign
from tests.surveys.builders import correct_protocol, issue_protocol, schedule
from tests.world import at


def home(client):
    return client.get("/").content.decode()


def next_step(client):
    return client.get("/").context["following"].title


def test_first_steps_lead_to_the_first_stay(world, client_of):
    client = client_of(world.admin)
    assert next_step(client) == "Site and supervising bodies"
    assert world.site
    assert next_step(client) == "Source"
    assert world.source
    assert next_step(client) == "Places"
    assert world.place
    assert next_step(client) == "Test by measurement"
    schedule(world.source)
    assert next_step(client) == "First protocol"
    issue_protocol(world.place)
    assert next_step(client) == "Workers"
    assert world.worker
    assert next_step(client) == "Stays"
    record_stay(world.worker, world.place)
    assert "First steps" not in home(client)


def test_no_stays_are_asked_for_without_a_controlled_place(world, client_of):
    issue_protocol(world.place, "10 V/m")
    assert "First steps" not in home(client_of(world.admin))


def test_a_fault_is_shown_until_it_is_removed(world, client_of):
    fault = report_fault(world.source, at("2024-03-04 06:00"))
    assert "Faults not yet removed" in home(client_of(world.staff))
    remove_fault(fault, at("2024-03-05 06:00"))
    assert "Faults not yet removed" not in home(client_of(world.staff))


def test_an_officer_sees_the_most_urgent_first_and_what_waits(world, client_of):
    make_trouble(world)
    page = home(client_of(world.staff))
    assert page.index("runs with no interim measure") < page.index("a test is owed")
    assert (
        reverse("approvals:type_add", args=[world.source.pk])
        in client_of(world.staff).get("/findings/").text
    )
    assert "Question: W1 Welder" in page
    assert "Fitness runs out" in page
    assert page.count("2004") == 1


def test_many_findings_of_a_kind_are_one_line(world, client_of):
    for number in range(5):
        world.make_source(f"S{number}")
    page = home(client_of(world.staff))
    assert page.count("runs without approved operating rules") == 1
    listed = client_of(world.staff).get("/findings/?kind=no_operating_rules")
    assert len(listed.context["table"].rows) == 5


def test_a_worker_near_the_limit_is_shown(world, client_of):
    now = timezone.now()
    record_stay(
        world.worker,
        world.place,
        now - timedelta(seconds=2),
        end=now,
        own_levels=measured("7500 V/m"),
    )
    assert "Workers near their limit" in home(client_of(world.staff))


def test_a_notice_is_not_chased_once_the_authority_was_phoned(world, client_of):
    fault = report_fault(world.source, timezone.now())
    assert "A notice has not reached" in home(client_of(world.staff))
    phone_authority(fault, timezone.now())
    assert "A notice has not reached" not in home(client_of(world.staff))


def test_the_notice_of_a_former_date_is_not_chased(world, client_of):
    test = schedule(world.source, starts_at=timezone.now() + timedelta(days=3))
    move_test(test, timezone.now() + timedelta(days=20), "", by=None)
    assert "A notice has not reached" not in home(client_of(world.staff))


def test_a_stuck_notice_and_a_failed_verification_are_warnings(world, client_of):
    schedule(world.source, starts_at=timezone.now() + timedelta(days=3))
    Verification.objects.create(organisation=world.operator, discrepancy_count=1)
    page = home(client_of(world.staff))
    assert "A notice has not reached Institute." in page
    assert "The records of Acme failed verification." in page
    assert "failed verification" in home(client_of(world.authority_reviewer))
    assert "failed verification" not in home(client_of(world.outsider))


def test_a_worker_is_sent_to_their_own_record(world, client_of):
    assert client_of(world.worker_user).get("/").url == reverse("door:me")


def test_the_queue_holds_what_waits_for_this_reviewer(world, client_of):
    make_trouble(world)
    submit_rules(draft_rules(world.source), None, by=world.staff)
    page = home(client_of(world.institute_reviewer))
    for title in ("New faults", "New exceedances", "New protocols", "Submissions to decide"):
        assert title in page
    assert "Submissions to decide" not in home(client_of(world.authority_reviewer))
    assert "W1" not in home(client_of(world.foreign_reviewer))


def test_a_borderline_protocol_is_marked_until_acknowledged(world, client_of):
    protocol = issue_protocol(world.place, "29 V/m")
    client = client_of(world.institute_reviewer)
    assert "Borderline" in home(client)
    oversight.acknowledge(protocol, world.institute, by=world.institute_reviewer)
    assert "Nothing waits for you" in home(client)


def test_history_does_not_queue(world, client_of):
    world.make_source("OLD", in_use_since=at("2010-01-01").date())
    report_fault(world.source, at("2019-05-01 10:00"))
    assert "New faults" not in home(client_of(world.authority_reviewer))


def test_a_sign_is_renewed_after_a_later_protocol(world, client_of):
    client, reminder = client_of(world.staff), "Renew the warning sign"
    record_sign(world.place, since=date(2021, 1, 1))
    first = issue_protocol(world.place, "100 V/m", measured_at="2020-06-01 10:00")
    assert reminder not in home(client)

    correct_protocol(first, "120 V/m")
    assert reminder in home(client)
    record_sign(world.place, since=date(2022, 1, 1))
    assert reminder not in home(client)

    issue_protocol(world.place, "140 V/m", measured_at="2023-06-01 10:00")
    assert reminder in home(client)
