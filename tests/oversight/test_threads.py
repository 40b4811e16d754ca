from datetime import date

import pytest
import time_machine
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from emfreg.core.access import Role
from emfreg.documents.models import Attachment
from emfreg.outbox.models import Notice
from emfreg.oversight import queries, services
from emfreg.oversight.models import Thread
from emfreg.sources import services as sources
from emfreg.sources.models import Source
from tests.oversight.builders import ask, in_days, order
from tests.surveys.builders import schedule
from tests.world import at, make_organisation, make_user


def told():
    return [(each.recipient.code, each.subject) for each in Notice.objects.order_by("pk")]


def url(name, argument):
    return reverse(f"oversight:{name}", args=[argument])


def test_an_order_goes_back_and_forth_until_the_reviewer_closes_it(world, client_of):
    reviewer, staff = client_of(world.authority_reviewer), client_of(world.staff)
    reviewer.post(url("order", world.source.key), {"text": "Fit a cover.", "due_on": in_days(3)})
    thread = queries.waiting_for_operator().get()

    staff.post(
        url("answer", thread.pk), {"text": "Done.", "file": SimpleUploadedFile("a.txt", b"a")}
    )
    assert list(queries.waiting_for_reviewer(world.authority)) == [thread]
    assert not queries.waiting_for_reviewer(world.institute)
    file_url = Attachment.objects.get().download_url
    assert file_url in reviewer.get(thread.get_absolute_url()).text
    assert reviewer.get(file_url).getvalue() == b"a"

    reviewer.post(url("reopen", thread.pk), {"text": "Earth it too.", "due_on": in_days(9)})
    assert queries.waiting_for_operator().get().deadline == in_days(9)

    reviewer.post(url("close", thread.pk))
    assert not queries.waiting_for_operator()
    assert "already closed" in staff.post(url("answer", thread.pk), {"text": "More."}).text
    assert told() == [
        ("acme", "Ordered measure: W1 Welder"),
        ("authority", "Answer of the operator – Ordered measure: W1 Welder"),
        ("acme", "Returned to the operator – Ordered measure: W1 Welder"),
        ("acme", "Closed by the reviewer – Ordered measure: W1 Welder"),
    ]


def test_a_question_is_asked_further_without_a_deadline(world, client_of):
    reviewer = client_of(world.institute_reviewer)
    reviewer.post(url("ask", world.place.key), {"text": "Who sits here?"})
    thread = Thread.objects.get()
    services.answer(thread, "Nobody.", by=world.staff)
    reviewer.post(url("reopen", thread.pk), {"text": "Since when?"})
    assert queries.waiting_for_operator().get().deadline is None


def test_overdue_orders_are_judged_as_at_a_moment(world):
    with time_machine.travel(at("2026-03-02 10:00")):
        thread = order(world, due_on=date(2026, 3, 10))
    with time_machine.travel(at("2026-03-12 10:00")):
        services.answer(thread, "Done.", by=world.staff)
    with time_machine.travel(at("2026-03-13 10:00")):
        services.reopen(thread, "Not enough.", date(2026, 3, 20), by=world.authority_reviewer)

    moments = ["01 12:00", "10 23:59", "11 00:00", "12 11:00", "20 12:00", "21 00:00"]
    overdue = [queries.overdue_orders(at(f"2026-03-{each}")).exists() for each in moments]
    assert overdue == [False, False, True, False, False, True]


def test_a_deadline_cannot_be_in_the_past(world):
    with pytest.raises(ValidationError, match="due_on"):
        order(world, due_on=in_days(-1))


def test_each_body_acknowledges_once(world, client_of):
    other = world.make_source("W2")
    reviewer = client_of(world.institute_reviewer)
    for _twice in range(2):
        reviewer.post(url("acknowledge", world.source.key))

    assert told() == [("acme", "Acknowledgement: W1 Welder")]
    assert list(queries.unacknowledged(Source.objects.all(), world.institute)) == [other]
    assert queries.unacknowledged(Source.objects.all(), world.authority).count() == 2
    page = reviewer.get(world.source.get_absolute_url()).text
    assert url("acknowledge", world.source.key) not in page
    assert url("ask", world.source.key) in page
    with pytest.raises(ValidationError):
        services.answer(Thread.objects.get(), "Thanks.", by=world.staff)


def test_a_body_says_that_it_will_attend_a_test_to_come(world, client_of):
    reviewer, survey = client_of(world.institute_reviewer), schedule(world.source)
    assert url("attend", survey.pk) in reviewer.get(survey.get_absolute_url()).text
    reviewer.post(url("attend", survey.pk), {"text": "Two of us."})

    assert queries.attendances().get().topic == survey.key
    assert Notice.objects.filter(
        recipient=world.operator, subject__startswith="Attendance"
    ).exists()
    assert url("attend", survey.pk) not in reviewer.get(survey.get_absolute_url()).text
    with time_machine.travel(survey.starts_at), pytest.raises(ValidationError, match="over"):
        services.attend(survey, world.authority, by=None)


def test_the_operator_sees_an_order_but_cannot_cancel_it(world, client_of):
    thread, admin = order(world), client_of(world.admin)
    page = admin.get(world.source.get_absolute_url()).text
    assert "Replace the damaged" in page
    assert url("order", world.source.key) not in page
    cancel = reverse("ledger:cancel", args=[thread.key])
    assert admin.post(cancel, {"reason": "No."}).status_code == 404


def test_a_reviewer_of_one_site_sees_only_its_threads(world, client_of):
    east = make_organisation("east", is_institute=True)
    site = world.make_site("East works", institute=east)
    own = services.ask(world.make_source("E1", site=site), east, "Why?", by=None)
    other = ask(world)
    client = client_of(make_user("eastern", east, Role.INSTITUTE))

    assert list(client.get(reverse("oversight:list")).context["table"].data) == [own]
    assert client.get(other.get_absolute_url()).status_code == 404
    assert client.get(url("ask", world.source.key)).status_code == 404


def test_a_new_body_takes_over_the_threads_of_its_site(world, client_of):
    thread = order(world)
    world.site.authority = successor = make_organisation("successor", is_authority=True)
    sources.save_site(world.site, by=None)
    services.answer(Thread.objects.get(), "Done.", by=world.staff)

    assert told()[-1][0] == "successor"
    assert list(queries.waiting_for_reviewer(successor)) == [thread]
    client_of(make_user("next", successor, Role.AUTHORITY)).post(url("close", thread.pk))
    assert not queries.waiting_for_reviewer(successor)


def test_a_thread_about_a_worker_is_part_of_their_record(world, client_of):
    own, other = ask(world, world.worker), ask(world, world.make_worker("008"))
    reply = services.answer(own, "Last week.", by=world.staff)
    client = client_of(world.worker_user)

    assert (own.subject_id, reply.subject_id) == (world.worker.pk, world.worker.pk)
    assert client.get(own.get_absolute_url()).status_code == 200
    assert client.get(other.get_absolute_url()).status_code == 404


def test_the_list_takes_few_queries(world, client_of, django_assert_max_num_queries):
    for _each in range(12):
        order(world)
    client = client_of(world.authority_reviewer)
    with django_assert_max_num_queries(14):
        page = client.get(reverse("oversight:list"), {"turn": "operator", "sort": "deadline"})
    assert page.text.count("Replace the damaged") == 12
