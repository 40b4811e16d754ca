import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from emfreg.outbox import services as outbox
from emfreg.outbox.models import Delivery, Notice
from emfreg.surveys import queries, services, tasks
from emfreg.surveys.models import Survey
from tests.surveys.builders import issue_protocol, schedule
from tests.world import at, make_organisation

FRIDAY, MONDAY = "2026-03-06 15:00", "2026-03-09 09:00"


@pytest.fixture(autouse=True)
def _on_friday(time_machine):
    time_machine.move_to(at(FRIDAY))


def notice_lapses(moment):
    held = Survey.objects.filter(cancelled_at=None)
    return [each for each in queries.tellings(held, moment) if each.has_lapsed(moment)]


def deliver_all():
    for notice in Notice.objects.filter(deliveries=None):
        delivery = Delivery(notice=notice, channel="post", delivered_at=timezone.now())
        outbox.record_delivery(delivery, by=None)


def lapses(moment):
    return {each.body.code: str(each.told_on) for each in notice_lapses(at(moment))}


def test_both_bodies_get_a_notice_due_three_days_ahead(world):
    schedule(world.source, starts_at=at(MONDAY), note="Gate <2> & porter")

    notices = Notice.objects.all()
    assert {notice.recipient for notice in notices} == {world.institute, world.authority}
    assert {notice.deadline for notice in notices} == {at("2026-03-07 00:00")}
    assert "W1 Welder (27.12 MHz, 4" in notices[0].body
    assert "Gate <2> & porter" in notices[0].body


def test_one_organisation_that_is_both_bodies_gets_one_notice(world):
    both = make_organisation("both", is_institute=True, is_authority=True)
    site = world.make_site("Annex", institute=both, authority=both)
    schedule(world.make_source("W2", site=site), starts_at=at(MONDAY))
    assert Notice.objects.count() == 1


def test_sources_of_two_sites_are_refused(world):
    other = world.make_source("W2", site=world.make_site("Annex"))
    with pytest.raises(ValidationError, match="one site"):
        schedule(world.source, other)


def test_the_form_shows_the_earliest_date_and_refuses_an_earlier_one(world, client_of):
    client, url = client_of(world.staff), reverse("surveys:schedule")
    assert client.get(url).context["form"].initial["starts_at"] == at(MONDAY)

    data = {"sources": [world.source.pk], "reason": "first", "starts_at": "8. 3. 2026 23:59"}
    assert "earliest lawful date" in client.post(url, data).context["form"].errors["starts_at"][0]
    assert client.post(url, data | {"starts_at": "9. 3. 2026 0:00"}).status_code == 302


def test_bodies_told_earlier_by_letter_allow_an_earlier_date(world):
    told = {"institute_told_on": at("2026-03-04 12:00").date()}
    with pytest.raises(ValidationError):
        schedule(world.source, starts_at=at("2026-03-07 09:00"), **told)

    told["authority_told_on"] = told["institute_told_on"]
    schedule(world.source, starts_at=at("2026-03-07 09:00"), **told)
    assert not Notice.objects.exists()
    assert lapses("2026-04-01 00:00") == {}


def test_a_test_already_held_is_recorded_and_judged(world):
    survey = schedule(world.source, starts_at=at("2026-03-05 09:00"))
    deliver_all()

    assert "after the event" in Notice.objects.first().body
    assert lapses("2026-03-06 16:00") == {"institute": "2026-03-06", "authority": "2026-03-06"}
    assert lapses("2026-03-04 16:00") == {"institute": "None", "authority": "None"}
    assert list(queries.held_without_protocol(at(FRIDAY))) == [survey]
    assert not queries.held_without_protocol(at("2026-03-05 08:00"))

    issue_protocol(world.place, survey=survey, measured_at="2026-03-05 10:00")
    assert not queries.held_without_protocol(at(FRIDAY))
    with pytest.raises(ValidationError, match="has its protocol"):
        services.cancel_test(survey, "Too late.", by=None)


def test_history_sends_no_notices(world):
    schedule(world.source, starts_at=at("2019-03-05 09:00"))
    assert not Notice.objects.exists()


def test_a_notice_is_missing_only_once_its_deadline_has_passed(world):
    assert world.institute_reviewer
    schedule(world.source, starts_at=at(MONDAY))

    assert lapses("2026-03-06 23:59") == {}
    assert lapses("2026-03-07 00:00") == {"authority": "None"}


def test_a_new_date_needs_new_notices_but_a_new_hour_does_not(world):
    survey = schedule(world.source, starts_at=at(MONDAY))
    deliver_all()

    services.move_test(survey, at("2026-03-09 13:00"), "", by=None)
    assert lapses("2026-04-01 00:00") == {}

    services.move_test(survey, at("2026-03-16 09:00"), "Illness", by=None)
    assert lapses("2026-04-01 00:00") == {"institute": "None", "authority": "None"}
    assert "Illness" in Notice.objects.first().body

    services.move_test(survey, at(MONDAY), "", by=None)
    assert lapses("2026-04-01 00:00") == {"institute": "None", "authority": "None"}
    with pytest.raises(ValidationError, match="earliest lawful date"):
        services.move_test(survey, at("2026-03-08 09:00"), "", by=None)


def test_cancelling_tells_both_and_ends_the_duties(world, client_of):
    survey = schedule(world.source, starts_at=at(MONDAY))
    client_of(world.staff).post(reverse("surveys:cancel", args=[survey.pk]), {"reason": "Sold"})

    assert Notice.objects.filter(kind="surveys/notices/cancelled").count() == 2
    assert lapses("2026-04-01 00:00") == {}
    assert not queries.held_without_protocol(at("2026-04-01 00:00"))


def test_the_operator_is_reminded_twice_while_a_notice_is_undelivered(world, time_machine):
    assert world.institute_reviewer
    schedule(world.source, starts_at=at("2026-03-16 09:00"))
    counts = []
    for moment in ("09 23:00", "10 01:00", "11 08:00", "13 01:00", "13 09:00", "14 01:00"):
        time_machine.move_to(at(f"2026-03-{moment}"))
        tasks.remind_of_undelivered_notices()
        counts.append(Notice.objects.filter(recipient=world.operator).count())

    assert counts == [0, 1, 1, 2, 2, 2]
    assert "- Authority" in Notice.objects.first().body
    assert "Institute" not in Notice.objects.first().body


def test_no_reminder_once_both_are_delivered(world, time_machine):
    schedule(world.source, starts_at=at(MONDAY))
    deliver_all()
    time_machine.move_to(at("2026-03-06 18:00"))
    tasks.remind_of_undelivered_notices()
    assert not Notice.objects.filter(recipient=world.operator).exists()


def test_the_list_and_the_lapses_take_few_queries(world, client_of, django_assert_max_num_queries):
    for _ in range(12):
        schedule(world.source)
    client = client_of(world.staff)
    with django_assert_max_num_queries(12):
        assert len(client.get(reverse("surveys:list")).context["table"].rows) == 12
    with django_assert_max_num_queries(3):
        assert len(notice_lapses(at("2027-01-01 00:00"))) == 24
