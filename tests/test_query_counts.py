"""The everyday pages take no more queries after many years than after one."""

from datetime import date, timedelta

import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from emfreg.door.models import CheckIn
from tests.approvals.builders import approved_rules
from tests.exceedances.builders import accident, agree, plan, report
from tests.exposure.builders import daily_rows, import_rows, record_stay
from tests.faults.builders import remove_fault, report_fault
from tests.sources.builders import add_task, check_shielding, do_task
from tests.surveys.builders import issue_protocol, schedule
from tests.workers.builders import acquaint, instruct, record_fitness
from tests.world import at

FIRST_MONDAY = date(2024, 3, 4)


def live_through(world, period):
    """Four weeks with one more worker and place, and one more of everything else."""
    monday = FIRST_MONDAY + timedelta(weeks=4 * period)

    def day(number):
        return monday + timedelta(days=number)

    worker, place = world.make_worker(f"N{period}"), world.make_place(f"N{period}")
    rules = approved_rules(world.source, on=monday)
    for each, where in ((world.worker, world.place), (worker, place)):
        issue_protocol(where, "40 V/m", measured_at=f"{monday} 00:00")
        record_fitness(each, since=monday)
        instruct(each, since=monday)
        acquaint(each, rules, since=monday)
        import_rows(world.operator, daily_rows(each, where, 4, f"{day(14)} 06:00"))
    exceedance = accident(world, f"{day(1)} 08:00")
    report(exceedance)
    with time_machine.travel(at(f"{day(4)} 12:00")):
        agreed = plan(exceedance, days=(str(day(7)), str(day(8))), ends_on=str(day(13)))
    agree(agreed, on=day(4))
    remove_fault(report_fault(world.source, at(f"{day(20)} 08:00")), at(f"{day(20)} 10:00"))
    check_shielding(world.source, at(f"{day(20)} 11:00"))
    issue_protocol(world.place, "40 V/m", measured_at=f"{day(20)} 12:00")
    do_task(add_task(world.source, name=f"Task {period}"), day(21))
    schedule(world.source)


def query_counts(world, client_of):
    officer, worker = client_of(world.staff), client_of(world.worker_user)
    stays, door = reverse("exposure:stays"), reverse("door:place", args=[world.place.pk])
    counts = {}

    def count(name, send, url, status=200):
        with CaptureQueriesContext(connection) as queries:
            assert send(url).status_code == status
        counts[name] = len(queries)

    count("home", officer.get, "/")
    count("desk", client_of(world.authority_reviewer).get, "/")
    count("first stays", officer.get, stays)
    count("filtered stays", officer.get, f"{stays}?q=kovac&place={world.place.pk}")
    count("last stays", officer.get, f"{stays}?oldest")
    count("worker", officer.get, world.worker.get_absolute_url())
    count("source", officer.get, world.source.get_absolute_url())
    count("search", officer.get, f"{reverse('desk:search')}?q=kovac")
    count("door", worker.get, door)
    count("check-in", worker.post, door, 302)
    with time_machine.travel(timezone.now() + timedelta(minutes=5)):
        check_out = reverse("door:check_out", args=[CheckIn.objects.latest("pk").pk])
        count("check-out", worker.post, check_out, 302)
    return counts


def test_query_counts_do_not_grow_with_the_years(world, client_of):
    with time_machine.travel(at("2025-06-03 08:00")):
        live_through(world, 0)
        record_stay(world.worker, world.place, "2025-06-02 08:00", 0.1)
        early = query_counts(world, client_of)
    with time_machine.travel(at("2025-06-03 10:00")):
        for period in range(1, 4):
            live_through(world, period)
        late = query_counts(world, client_of)
    assert {name: (early[name], count) for name, count in late.items() if count > early[name]} == {}


def test_a_log_on_a_record_page_shows_its_latest_rows_until_asked_for_all(world, client_of):
    for year in range(2011, 2018):
        instruct(world.worker, since=date(year, 1, 1), instructor=f"Teacher of {year}")
    client, url = client_of(world.staff), world.worker.get_absolute_url()

    page = client.get(url).text
    assert ">Teacher of 2012" in page
    assert ">Teacher of 2011" not in page
    assert f'href="{url}?all=qualifications#qualifications"' in page
    assert ">Teacher of 2011" in client.get(url, {"all": "qualifications"}).text
