from datetime import date

import pytest
import time_machine
from django.urls import reverse

from emfreg.documents.queries import attachments_of
from emfreg.ledger import services as ledger
from emfreg.sources import queries
from emfreg.sources.models import Measure, PlannedBuilding, Source
from tests.documents.builders import attach
from tests.sources import builders
from tests.sources.builders import submit_form
from tests.world import at


def due_on(day):
    return queries.MaintenanceLog(Source.objects.prefetch_related("states")).due(day)


def test_a_design_document_counts_from_when_it_is_attached_until_cancelled(world):
    def on_file(day):
        return queries.design_documents([world.source], day)[world.source.key]

    with time_machine.travel(at("2024-03-04 10:00")):
        attach(world.source)
        document = builders.add_design_document(world.source)
    assert on_file(date(2024, 3, 3)) == []
    assert on_file(date(2024, 3, 4)) == [document]
    ledger.cancel(document, "Wrong file", by=None)
    assert on_file(date(2024, 3, 4)) == []


def test_a_building_counts_while_it_is_planned(world):
    builders.plan_building(world.source, dropped_on=date(2024, 6, 1))
    days = [date(2023, 12, 31), date(2024, 1, 1), date(2024, 6, 1)]
    assert [len(queries.planned_buildings([world.source.pk], day)) for day in days] == [0, 1, 0]


def test_a_building_is_added_with_its_document(world, client_of):
    url = reverse("sources:building_add", args=[world.source.pk])
    submit_form(
        client_of(world.staff), url, name="School", kind="civic", document=builders.image_file()
    )
    assert attachments_of(PlannedBuilding.objects.get()).get().purpose == "design"


def test_a_place_is_marked_until_its_sign_goes_missing(world):
    builders.record_sign(world.place, date(2024, 1, 1))
    builders.record_sign(world.place, date(2024, 6, 1), is_up=False)
    days = [date(2023, 12, 31), date(2024, 5, 31), date(2024, 6, 1)]
    assert [len(queries.signs([world.place.pk], day)) for day in days] == [0, 1, 0]


def test_a_sign_is_shown_with_its_photo(world, client_of):
    client, url = client_of(world.staff), reverse("sources:sign_add", args=[world.place.pk])
    submit_form(client, url, photo=builders.image_file("sign.jpeg"))
    photo = attachments_of(world.place.signs.get()).get()
    assert f'<img src="{photo.download_url}"' in client.get(world.place.get_absolute_url()).text


@pytest.mark.parametrize(
    ("interval", "unit", "due"),
    [
        (1, "months", date(2024, 2, 29)),
        (11, "months", date(2024, 12, 31)),
        (13, "months", date(2025, 2, 28)),
        (30, "days", date(2024, 3, 1)),
    ],
)
def test_the_interval_runs_from_the_last_performance(world, interval, unit, due):
    task = builders.add_task(world.source, interval=interval, unit=unit)
    builders.do_task(task, date(2024, 1, 31))
    assert due_on(date(2024, 2, 1)) == [(task, due)]


def test_later_maintenance_does_not_mend_the_past(world):
    task = builders.add_task(world.source)
    builders.do_task(task, date(2024, 5, 1))
    assert due_on(date(2024, 4, 1)) == [(task, date(2024, 1, 31))]


def test_nothing_is_due_after_the_task_or_the_source_ends(world):
    builders.add_task(world.source, ended_on=date(2024, 3, 1))
    builders.add_task(world.source)
    builders.set_state(world.source, "decommissioned", at("2024-06-01 12:00"))
    days = [date(2024, 2, 29), date(2024, 3, 1), date(2024, 6, 1)]
    assert [len(due_on(day)) for day in days] == [2, 1, 0]


def test_maintenance_of_many_sources_takes_few_queries(world, django_assert_max_num_queries):
    for number in range(8):
        builders.add_task(world.make_source(f"S{number}"))
    with django_assert_max_num_queries(4):
        assert len(due_on(date(2024, 6, 1))) == 8


def test_only_a_passed_check_after_the_repair_clears_it(world):
    def owed(time):
        return queries.shielding_owed([world.source.pk], at(time)).get(world.source.pk)

    builders.check_shielding(world.source, at("2024-03-01 08:00"))
    builders.record_change(world.source, at("2024-03-02 08:00"), kind="nearby")
    repair = builders.record_change(world.source, at("2024-03-03 08:00"))
    failed = builders.check_shielding(world.source, at("2024-03-04 08:00"), passed=False)
    builders.check_shielding(world.source, at("2024-03-05 08:00"))
    assert [owed(f"2024-03-0{day} 08:00") for day in (2, 3, 4, 5)] == [None, repair, failed, None]


def test_a_shielding_check_needs_its_result_stated(world, client_of):
    client, url = client_of(world.staff), reverse("sources:shielding_add", args=[world.source.pk])
    assert list(submit_form(client, url, done_by="Malý").context["form"].errors) == ["passed"]
    submit_form(client, url, done_by="Malý", passed="False")
    assert world.source.shielding_checks.get().passed is False


def test_measures_make_the_programme_and_the_report(world):
    planned = builders.add_measure(world.place, due_on=date(2024, 9, 1))
    done = builders.add_measure(world.place, adopted_on=date(2024, 2, 1), done_on=date(2024, 3, 1))
    ids = [world.place.pk]
    assert queries.programme_days(ids) == {world.place.pk: planned.adopted_on}
    assert list(queries.measures_taken(ids, date(2024, 1, 1), date(2024, 12, 31))) == [done]


def test_a_measure_is_added_after_the_event_and_removed(world, client_of):
    client, url = client_of(world.staff), reverse("sources:measure_add", args=[world.place.pk])
    submit_form(client, url, description="Screen", due_on="1. 4. 2024", done_on="1. 3. 2024")
    measure = Measure.objects.get()
    assert measure.adopted_on == date(2024, 3, 1)
    submit_form(client, reverse("sources:measure_remove", args=[measure.pk]))
    assert not Measure.objects.exists()
