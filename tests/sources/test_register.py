import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from emfreg.core.display import Status
from emfreg.ledger import services as ledger
from emfreg.sources import place_classes, queries, services
from emfreg.sources.models import Place, Source, SourceState
from tests.sources import builders
from tests.sources.builders import announced_levels, submit_form
from tests.world import at


@pytest.fixture
def officer(world, client_of):
    return client_of(world.admin)


def errors(response):
    return response.context["form"].errors


def test_a_newcomer_is_led_to_the_bodies_then_the_site_then_back(world, officer):
    page = officer.get(reverse("sources:add"), follow=True)
    site_url = page.redirect_chain[-1][0]
    assert site_url == "/sites/add/?next=%2Fsources%2Fadd%2F"

    to_body = page.context["lacking"][0].url
    response = submit_form(officer, to_body, name="RÚVZ", is_institute=True, is_authority=True)
    assert response.url == site_url

    assert submit_form(officer, site_url, name="Works").url == "/sources/add/"
    typed = {
        "code": "W1",
        "name": "Welder",
        "kind": "welder",
        "frequency_hz": "27.12",
        "power_w": "4000",
    }
    submit_form(officer, "/sources/add/", **typed)
    assert Source.objects.get().site.authority.name == "RÚVZ"


def test_a_place_added_from_a_source_is_linked_to_it_and_leads_back(world, officer):
    world.make_source("W2")
    page = officer.get(world.source.get_absolute_url())
    (add,) = next(each for each in page.context["main_panels"] if each.anchor == "places").actions

    response = submit_form(officer, add.url, code="P9", name="Bench")

    assert response.url == world.source.get_absolute_url()
    assert list(Place.objects.get().sources.all()) == [world.source]


def test_a_place_takes_no_source_of_another_site(world, officer):
    far = world.make_source("F1", site=world.make_site("Depot"))
    typed = {"site": world.site.pk, "code": "P9", "name": "Bench", "sources": [far.pk]}
    response = submit_form(officer, reverse("sources:place_add"), **typed)
    assert errors(response) == {"sources": ["F1 Welder is at another site."]}


def test_the_patient_exemption_needs_medical_sources(world, officer):
    response = submit_form(
        officer, reverse("sources:place_edit", args=[world.place.pk]), use="patients"
    )
    assert list(errors(response)) == ["use"]


@pytest.mark.parametrize("typed", [{"power_w": "5000"}, {"in_use_since": "1. 1. 2021"}])
def test_an_edit_behind_past_doses_asks_first(world, officer, typed):
    url = reverse("sources:edit", args=[world.place.sources.get().pk])
    with announced_levels() as heard:
        response = submit_form(officer, url, **typed)
        assert "doses already counted may change" in errors(response)["rewrite_history"][0]
        assert 'type="checkbox" name="rewrite_history"' in response.text
        assert heard == []

        assert submit_form(officer, url, rewrite_history="on", **typed).status_code == 302
    assert heard == [(["P1"], None)]


def test_unlinking_a_source_asks_first(world, officer):
    url = reverse("sources:place_edit", args=[world.place.pk])
    assert list(errors(submit_form(officer, url, sources=[]))) == ["rewrite_history"]
    assert world.place.sources.exists()

    submit_form(officer, url, sources=[], rewrite_history="on")
    assert not world.place.sources.exists()


def test_renaming_neither_asks_nor_recounts(world, officer):
    urls = [
        reverse("sources:place_edit", args=[world.place.pk]),
        reverse("sources:edit", args=[world.source.pk]),
    ]
    with announced_levels() as heard:
        assert [submit_form(officer, url, name="New").status_code for url in urls] == [302, 302]
    assert heard == []


def test_the_state_page_reduces_power(world, officer):
    url = reverse("sources:state_add", args=[world.source.pk])
    assert list(errors(submit_form(officer, url, state="reduced", power_w="4000"))) == ["power_w"]
    submit_form(officer, url, state="reduced", power_w="1500")
    assert queries.current_state(world.source).power_w == 1500


def test_the_state_page_does_not_commission(world, officer):
    source = world.make_source("N1", in_use_since=None)
    response = submit_form(officer, reverse("sources:state_add", args=[source.pk]), state="normal")
    assert errors(response) == {"since": ["The source was not yet in operation then."]}


def test_a_decommissioned_source_stays_so_until_the_entry_is_cancelled(world, officer):
    submit_form(
        officer, reverse("sources:decommission", args=[world.source.pk]), since="1. 3. 2024 6:00"
    )
    assert not queries.sources_in_service().exists()
    with pytest.raises(ValidationError, match="decommissioned by then"):
        services.change_state(
            SourceState(source=world.source, state="normal", since=at("2024-04-01 06:00")), by=None
        )

    ledger.cancel(world.source.states.get(), "Wrong source", by=None)
    assert list(queries.sources_in_service()) == [world.source]


def test_decommissioning_cannot_precede_a_recorded_state(world, officer):
    builders.set_state(world.source, "normal", at("2024-05-01 06:00"))
    url = reverse("sources:decommission", args=[world.source.pk])
    assert list(errors(submit_form(officer, url, since="1. 3. 2024 6:00"))) == ["since"]


@pytest.mark.parametrize(
    "record", [lambda source, time: builders.set_state(source, "off", time), builders.record_change]
)
def test_cancelling_a_state_or_change_announces_levels(world, record):
    fact = record(world.place.sources.get(), at("2024-03-01 06:00"))
    with announced_levels() as heard:
        ledger.cancel(fact, "Mistake", by=None)
    assert (["P1"], at("2024-03-01 06:00")) in heard


def test_the_places_list_asks_for_classes_once(world, officer, monkeypatch):
    asked = []

    def classify(places):
        asked.append([place.code for place in places])
        return {place.pk: Status("Hot spot", "bad") for place in places}

    monkeypatch.setattr(place_classes, "_classifiers", [classify])
    for code in ("P1", "P2"):
        world.make_place(code)
    assert officer.get(reverse("sources:places")).text.count("Hot spot") == 2
    assert asked == [["P1", "P2"]]


def test_the_source_list_shows_states_in_few_queries(world, officer, django_assert_max_num_queries):
    for number in range(15):
        builders.set_state(world.make_source(f"S{number}"), "off", at("2024-03-01 06:00"))
    with django_assert_max_num_queries(12):
        assert officer.get(reverse("sources:list")).text.count("</span> Off") == 15
