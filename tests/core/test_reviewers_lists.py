"""A reviewer of several operators narrows lists to one, and sees whose each record is."""

import pytest
from django.urls import reverse

from tests.world import World, make_organisation

LISTS = [
    *("approvals:rules", "approvals:submissions", "compliance:due", "compliance:findings"),
    *("compliance:reports", "documents:list", "exceedances:list", "exceedances:public_list"),
    *("exposure:stays", "faults:list", "outbox:inbox", "oversight:list", "sources:list"),
    *("sources:places", "sources:sites", "surveys:instruments", "surveys:list"),
    *("surveys:protocols", "workers:cycles", "workers:list", "workers:risks"),
]


@pytest.fixture
def other(world):
    """Another operator under the same two bodies."""
    other = World()
    other.operator = make_organisation("bolt", is_operator=True)
    other.institute, other.authority = world.institute, world.authority
    other.source = other.make_source("B7", name="Dryer")
    return other


@pytest.fixture
def reviewer(world, client_of):
    world.make_source("A1", name="Press")
    return client_of(world.institute_reviewer)


def test_every_list_takes_an_operator(other, reviewer):
    for route in LISTS:
        view = reviewer.get(reverse(route), {"operator": other.operator.pk}).context["view"]
        assert view.chosen("operator") == other.operator, route


def test_the_list_and_its_export_hold_only_the_chosen_operator(other, reviewer):
    url, chosen = reverse("sources:list"), {"operator": other.operator.pk}
    assert "Press" in reviewer.get(url).text
    page = reviewer.get(url, chosen).text
    export = reviewer.get(url, {**chosen, "export": "csv"}).getvalue().decode()
    assert ["Dryer" in page, "Dryer" in export] == [True, True]
    assert ["Press" in page, "Press" in export] == [False, False]


def test_sites_are_offered_once_their_operator_is_chosen(other, reviewer):
    def site_field(**query):
        return reviewer.get(reverse("sources:list"), query).context["view"].filterset.form["site"]

    assert site_field().is_hidden
    assert list(site_field(operator=other.operator.pk).field.queryset) == [other.site]


def test_only_supervised_operators_are_offered_even_if_supervised_in_part(world, other, reviewer):
    other.make_site("Depot", institute=make_organisation("far", is_institute=True))
    make_organisation("stranger", is_operator=True)
    form = reviewer.get(reverse("sources:list")).context["view"].filterset.form
    assert [each.code for each in form.fields["operator"].queryset] == ["acme", "bolt"]


def test_records_and_forms_about_them_lead_to_their_operator(other, reviewer):
    link = f'<a href="{reverse("compliance:operator", args=[other.operator.pk])}">Bolt</a>'
    assert link in reviewer.get(other.source.get_absolute_url()).text
    assert link in reviewer.get(reverse("oversight:order", args=[other.source.key])).text


def test_an_operators_page_leads_to_its_own_lists(other, reviewer):
    page = reviewer.get(reverse("compliance:operator", args=[other.operator.pk])).text
    for route in ("faults:list", "workers:list"):
        assert f'href="{reverse(route)}?operator={other.operator.pk}"' in page
