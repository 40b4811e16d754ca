from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from emfreg.exceedances import queries, services
from emfreg.exceedances.models import PublicExceedance
from emfreg.outbox.queries import notices_about
from tests.exceedances.builders import discuss, public_exceedance, take_measure
from tests.world import at, make_organisation


def shortfalls(moment=None):
    courses = queries.public_courses(PublicExceedance.objects.all(), moment and at(moment))
    return [each.value for course in courses for each in course.shortfalls]


def test_it_is_a_finding_until_discussed_with_both_and_met_with_measures(world):
    exceedance = public_exceedance(world)
    discuss(exceedance, world.institute, date(2024, 3, 6))
    discuss(exceedance, world.authority, date(2024, 3, 7))
    take_measure(exceedance, date(2024, 3, 8))

    assert [shortfalls(f"2024-03-0{day} 12:00") for day in (4, 6, 7, 8)] == [
        [],
        ["not_discussed", "no_measures"],
        ["no_measures"],
        [],
    ]


def test_one_discussion_serves_a_body_that_holds_both_offices(world):
    both = make_organisation("both", is_institute=True, is_authority=True)
    site = world.make_site("East works", institute=both, authority=both)
    exceedance = public_exceedance(world, world.make_place("E1", [], site=site, use="public"))
    with pytest.raises(ValidationError, match="body"):
        discuss(exceedance, world.institute)
    discuss(exceedance, both)
    assert shortfalls() == ["no_measures"]


def test_it_is_recorded_from_the_place_and_both_bodies_are_told(world, client_of):
    place, client = world.make_place("Y1", use="public"), client_of(world.staff)
    url = reverse("exceedances:public_add")
    assert f"{url}?place={place.pk}" in client.get(place.get_absolute_url()).text
    typed = {"place": place.pk, "cause": "accident", "description": "A feeder broke."}
    typed |= {"start": "5. 3. 2024 8:00", "end": "5. 3. 2024 10:00", "level": "70 V/m"}
    assert list(client.post(url, typed).context["form"].errors) == ["frequency_hz"]

    page = client.post(url, typed | {"frequency_hz": "27.12"}, follow=True)
    assert "200 %" in page.text.replace("\xa0", " ")
    notices = notices_about(PublicExceedance.objects.get())
    assert [each.recipient for each in notices] == [world.institute, world.authority]
    assert "70" in notices[0].body


def test_a_withdrawal_clears_the_findings_and_reaches_the_bodies(world):
    exceedance = public_exceedance(world)
    services.withdraw_public_exceedance(exceedance, "The meter was faulty.", by=None)
    assert shortfalls() == []
    assert ["faulty" in each.body for each in notices_about(exceedance)] == [False] * 2 + [True] * 2
    with pytest.raises(ValidationError, match="withdrawn"):
        take_measure(exceedance)


def test_history_sends_nothing(world):
    old = public_exceedance(world, start=at("2019-03-05 08:00"), end=at("2019-03-05 09:00"))
    assert not notices_about(old)


def test_patients_are_exempt(world):
    with pytest.raises(ValidationError, match="patients"):
        public_exceedance(world, world.make_place("T1", use="patients"))
