import pytest
from django.urls import reverse

from emfreg.faults.models import Fault
from emfreg.outbox.models import Notice
from emfreg.sources import queries as sources
from tests.faults import builders
from tests.sources.builders import submit_form
from tests.world import at

TYPED = {"description": "Cover torn off", "raises_exposure": "True", "kind": "stop"}


@pytest.fixture
def officer(world, client_of):
    return client_of(world.staff)


def next_step(client, fault):
    panels = client.get(fault.get_absolute_url()).context["main_panels"]
    return next(each for each in panels if each.anchor == "steps").context["following"]


def test_three_answers_report_a_fault_and_stop_the_source(world, officer):
    source = world.source
    response = submit_form(officer, reverse("faults:report"), **TYPED)
    assert response.url == Fault.objects.get().get_absolute_url()
    assert sources.current_state(source).state == "off"
    assert "Source stopped" in Notice.objects.get().body


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"found_at": "5. 3. 2024 6:00"}, "found_at"),
        ({"raises_exposure": None}, "raises_exposure"),
        ({"kind": "reduce", "power_w": "4000"}, "power_w"),
        ({"kind": "protect"}, "note"),
        ({"happened_at": "4. 3. 2024 5:00"}, "happened_at"),
        ({"happened_at": ""}, "happened_at"),
        ({"due_on": "3. 3. 2024"}, "due_on"),
    ],
)
def test_a_refused_report_leaves_nothing_behind(world, officer, typed, field):
    source = world.source
    response = submit_form(officer, reverse("faults:report"), **{**TYPED, **typed})
    assert list(response.context["form"].errors) == [field]
    assert (Fault.objects.count(), Notice.objects.count(), source.states.count()) == (0, 0, 0)


def test_the_page_leads_from_the_report_to_the_retest(world, officer):
    fault = builders.report_fault(world.source, at("2024-03-04 06:00"))
    assert "Time elapsed: 2 h." in next_step(officer, fault).detail
    for title, typed in [
        ("Tell the state authority", {}),
        ("Stop, reduce power, or protect people", {"kind": "stop"}),
        ("Tell it the removal date", {"due_on": "8. 3. 2024"}),
        ("Tell it the removal date", {}),
        ("Remove the fault", {"note": "New cover", "running": "off"}),
        ("Check the shielding (§ 5(3)(e))", {"passed": "True", "done_by": "Malý"}),
    ]:
        step = next_step(officer, fault)
        assert step.title == title
        assert submit_form(officer, step.actions[0].url, **typed).url == fault.get_absolute_url()

    retest = next_step(officer, fault)
    assert retest.title == "Test the source again (§ 5(3)(a))"
    scheduled = submit_form(officer, retest.actions[0].url, starts_at="11. 3. 2024 9:00")
    assert next_step(officer, fault).actions[0].url == scheduled.url


def test_a_harmless_fault_is_upgraded(world, officer):
    fault = builders.report_fault(world.source, at("2024-03-04 06:00"), raises_exposure=False)
    submit_form(officer, reverse("faults:upgrade", args=[fault.pk]))
    assert Notice.objects.get().recipient == world.authority


def test_a_withdrawn_report_stays_visible_to_the_authority(world, officer, client_of):
    fault = builders.report_fault(world.source, at("2024-03-04 06:00"))
    assert officer.get(reverse("ledger:cancel", args=[fault.key])).status_code == 404
    submit_form(officer, reverse("faults:withdraw", args=[fault.pk]), reason="Wrong source")

    reviewer = client_of(world.authority_reviewer)
    assert "Wrong source" in reviewer.get(fault.get_absolute_url()).text
    assert len(reviewer.get(reverse("faults:list"), {"stage": "closed"}).context["table"].rows) == 1
    assert len(reviewer.get(reverse("faults:list"), {"stage": "open"}).context["table"].rows) == 0


def test_the_list_takes_few_queries(world, officer, django_assert_max_num_queries):
    for number in range(15):
        builders.report_fault(world.make_source(f"S{number}"), at("2024-03-04 06:00"))
    with django_assert_max_num_queries(24):
        assert officer.get(reverse("faults:list")).text.count("has not been told") == 15
