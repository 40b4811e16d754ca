from datetime import date, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from emfreg.core.access import Role
from emfreg.exceedances import queries
from emfreg.exceedances.models import Exceedance, Report
from emfreg.exposure import services as exposure
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Notice
from tests.exceedances.builders import accident, expose, report, shortfalls
from tests.exposure.builders import import_rows, measured, record_stay, row
from tests.surveys.builders import correct_protocol, issue_protocol
from tests.world import at, make_organisation, make_user


def told():
    notices = Notice.objects.filter(kind__startswith="exceedances/").order_by("pk")
    return [(each.recipient.code, each.kind.rpartition("/")[2]) for each in notices]


@pytest.fixture
def reviewed(world):
    """Both bodies have an inbox, so notices are delivered at once."""
    return world.institute_reviewer, world.authority_reviewer


def test_the_stay_that_passes_the_limit_opens_one_exceedance_and_alerts_the_officers(world):
    expose(world, "2024-03-04 08:00", 1.5)
    assert not Exceedance.objects.exists()
    cause = expose(world, "2024-03-05 08:00", 1)
    expose(world, "2024-03-06 08:00", 1)

    exceedance = Exceedance.objects.get()
    assert (exceedance.stay, exceedance.verdict) == (cause, "exceeded")
    assert queries.course_of(exceedance).share == pytest.approx(1.96)
    assert told() == [("acme", "opened")]
    assert shortfalls(exceedance) == ["not_reported", "no_agreed_plan"]
    assert queries.courses([exceedance], at("2024-03-05 08:30")) == []


def test_history_sends_nothing(world):
    exceedance = accident(world, "2019-03-05 08:00")
    assert queries.course_of(exceedance).is_historical
    assert told() == []


@pytest.mark.usefixtures("reviewed")
def test_a_corrected_protocol_withdraws_a_reported_exceedance_and_can_open_it_again(world):
    protocol = issue_protocol(world.place, "140 V/m")
    record_stay(world.worker, world.place, hours=2.5)
    exceedance = Exceedance.objects.get()
    report(exceedance)
    assert shortfalls(exceedance) == ["no_agreed_plan"]

    protocol = correct_protocol(protocol, "14 V/m")
    assert queries.course_of(exceedance).status.label == "Withdrawn"
    assert (shortfalls(exceedance), queries.standing().count()) == ([], 0)
    assert told()[-2:] == [("institute", "withdrawn"), ("authority", "withdrawn")]
    with pytest.raises(ValidationError, match="withdrawn"):
        report(exceedance)

    correct_protocol(protocol, "150 V/m")
    assert queries.standing().get() == exceedance
    assert told()[-1] == ("acme", "opened")
    assert shortfalls(exceedance) == ["not_reported", "no_agreed_plan"]


def test_an_unreported_exceedance_is_withdrawn_quietly_but_stays_visible(world, client_of):
    exceedance = accident(world)
    exposure.cancel_stay(exceedance.stay, "Another worker.", by=None)
    assert told() == [("acme", "opened")]
    assert (
        "Withdrawn" in client_of(world.authority_reviewer).get(exceedance.get_absolute_url()).text
    )


@pytest.mark.usefixtures("reviewed")
def test_a_ceiling_alone_needs_the_report_but_no_plan(world):
    exceedance = accident(world, hours=0.1, level="350 V/m")
    assert shortfalls(exceedance) == ["not_reported"]
    report(exceedance)
    course = queries.course_of(exceedance)
    assert (course.shortfalls, course.is_open) == ([], False)
    assert course.warnings == ["A ceiling was passed."]


def test_one_shift_above_tenfold_is_a_warning_and_a_cycle_a_finding(world):
    exceedance = accident(world, hours=4)
    assert queries.course_of(exceedance).warnings[0].startswith("A single shift")
    assert "beyond_tenfold" not in shortfalls(exceedance)

    worse = expose(world, "2024-03-06 06:00", 14, exceptional_reason="repair")
    assert "beyond_tenfold" in shortfalls(exceedance)
    assert told() == [("acme", "opened")] * 2
    exposure.cancel_stay(worse, "It was minutes.", by=None)
    assert "beyond_tenfold" not in shortfalls(exceedance)


def test_a_report_counts_only_once_it_is_delivered(world):
    exceedance = accident(world)
    report(exceedance)
    assert queries.course_of(exceedance).bodies_not_told == [world.institute, world.authority]


def test_a_paper_report_counts_from_its_day_for_the_bodies_that_it_names(world):
    exceedance = accident(world)
    report(exceedance, [world.institute], on_paper_on=date(2024, 3, 6))
    second = report(exceedance, [world.authority], on_paper_on=date(2024, 3, 8))

    assert "not_reported" in shortfalls(exceedance, "2024-03-07 12:00")
    assert "not_reported" not in shortfalls(exceedance, "2024-03-08 12:00")
    assert told() == [("acme", "opened")]
    ledger.cancel(second, "Never sent.", by=None)
    assert "not_reported" in shortfalls(exceedance)


def test_the_bodies_of_each_site_concerned_are_told_and_no_others(world, client_of):
    east = make_organisation("east", is_institute=True, is_authority=True)
    site = world.make_site("East works", institute=east, authority=east)
    place = world.make_place("E1", acting=[], site=site)
    expose(world, "2024-02-06 08:00", 0.1, place=place)
    exceedance, eastern = accident(world), client_of(make_user("eastern", east, Role.AUTHORITY))
    assert eastern.get(exceedance.get_absolute_url()).status_code == 404

    expose(world, "2024-03-06 08:00", 0.1, place=place)
    report(exceedance)
    assert {code for code, kind in told() if kind == "reported"} == {
        "institute",
        "authority",
        "east",
    }
    assert "A stay at another site" in eastern.get(exceedance.get_absolute_url()).text


def test_the_report_form_starts_with_the_cause_and_wants_the_date_of_a_paper(world, client_of):
    client, url = client_of(world.staff), reverse("exceedances:report", args=[accident(world).pk])
    assert "Accident – The shielding cover fell off." in client.get(url).text
    typed = {"cause": "A", "measures": "B", "bodies": [world.institute.pk], "how": "paper"}
    assert list(client.post(url, typed).context["form"].errors) == ["on_paper_on"]
    client.post(url, typed | {"on_paper_on": "6. 3. 2024"})
    assert Report.objects.get().on_paper_on == date(2024, 3, 6)


def test_an_import_opens_many_cheaply_with_one_alert(
    world, client_of, django_assert_max_num_queries
):
    first, levels = at("2024-01-02 08:00"), measured("140 V/m")
    rows = [
        row(world.worker, world.place, first + timedelta(weeks=n), 2.5, n + 2, own_levels=levels)
        for n in range(60)
    ]
    with django_assert_max_num_queries(150):
        import_rows(world.operator, rows)
    assert told() == [("acme", "many_opened")]

    with django_assert_max_num_queries(12):
        assert sum(len(each.shortfalls) for each in queries.courses(queries.standing())) == 120
    client = client_of(world.staff)
    with django_assert_max_num_queries(30):
        page = client.get(reverse("exceedances:list"), {"state": "open"})
    assert page.text.count("Not reported to both bodies") == 50
    exported = client.get(reverse("exceedances:list"), {"export": "csv"}).getvalue()
    assert exported.count(b"Not reported to both bodies") == 60
