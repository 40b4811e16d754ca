"""A change that outdates many totals leaves the past ones to the background."""

from datetime import date

import pytest
import time_machine
from django.urls import reverse

from emfreg.compliance.reports import compliance_report
from emfreg.door.queries import admission_of
from emfreg.exceedances.models import Exceedance
from emfreg.exposure import tasks
from emfreg.exposure.models import Recount
from emfreg.exposure.services import finish_recounts, records, recounts
from emfreg.keeping.verification import verify
from tests.api.builders import Api
from tests.exposure.builders import daily_rows, import_rows, record_stay, totals_of, wrong_totals
from tests.surveys.builders import correct_protocol
from tests.workers.builders import assign_cycle
from tests.world import at


@pytest.fixture(autouse=True)
def crew(world, protocol, monkeypatch):
    """Two workers with an hour a day for two weeks, and one in the week that is running."""
    monkeypatch.setattr(recounts, "STAYS_AT_ONCE", 20)
    workers = [world.worker, world.make_worker("008")]
    with time_machine.travel(at("2024-03-20 12:00")):
        for worker in workers:
            import_rows(world.operator, daily_rows(worker, world.place, 15, "2024-03-04 06:00"))
        yield workers


def shares(worker):
    return [round(total.share, 6) for total in totals_of(worker)]


def test_the_running_cycle_is_counted_at_once_and_the_past_follows(world, protocol):
    correct_protocol(protocol, "140 V/m")
    assert shares(world.worker) == [0.98, 0.98, 0.56]
    assert admission_of(world.worker, world.place).balance.totals.share == pytest.approx(0.56)

    tasks.finish_recounts()

    assert shares(world.worker) == [3.92, 3.92, 0.56]
    assert Exceedance.objects.count() == 4
    assert wrong_totals(world.operator) == []
    assert not Recount.objects.exists()


def test_a_small_change_leaves_nothing_to_the_background(world, protocol, monkeypatch):
    monkeypatch.setattr(recounts, "STAYS_AT_ONCE", 30)
    correct_protocol(protocol, "35 V/m")
    assert wrong_totals(world.operator) == []
    assert not Recount.objects.exists()


def test_every_page_shows_how_far_it_has_got(world, protocol, client_of):
    officer, reviewer, worker, outsider = map(
        client_of, (world.staff, world.authority_reviewer, world.worker_user, world.outsider)
    )
    stays, polled = reverse("exposure:stays"), reverse("exposure:recount")
    correct_protocol(protocol, "35 V/m")
    assert 'value="0" max="2"' in reviewer.get("/").text
    assert 'value="0" max="1"' in worker.get(stays).text
    assert "being counted again" not in outsider.get(stays).text

    finish_recounts(world.operator.pk, [world.worker.pk])
    assert 'value="1" max="2"' in officer.get(polled).text
    assert "being counted again" not in worker.get(stays).text

    tasks.finish_recounts()
    assert "All doses are counted" in officer.get(polled).text
    assert 'id="recount"' not in officer.get(stays).text


def test_documents_never_print_an_outdated_total(world, protocol, crew):
    correct_protocol(protocol, "35 V/m")
    records.issue_lifetime_record(crew[0], by=None)
    assert [shares(each)[0] for each in crew] == [0.245, 0.98]
    report = compliance_report(world.operator, date(2024, 1, 1), date(2024, 3, 20))
    assert [round(each["highest_share"], 6) for each in report.figures["workers"]] == [0.245] * 2


def test_verification_takes_a_waiting_recount_for_no_fault(world, protocol):
    correct_protocol(protocol, "35 V/m")
    assert wrong_totals(world.operator)
    assert not verify([world.operator.pk]).named[world.operator.pk]


def test_a_second_change_and_new_stays_may_come_meanwhile(world, protocol):
    correct_protocol(correct_protocol(protocol, "140 V/m"), "35 V/m")
    record_stay(world.worker, world.place, "2024-03-05 12:00")
    tasks.finish_recounts()
    assert shares(world.worker) == [0.28, 0.245, 0.035]
    assert wrong_totals(world.operator) == []


def test_an_import_counts_on_the_new_totals(world, protocol):
    correct_protocol(protocol, "35 V/m")
    import_rows(world.operator, daily_rows(world.worker, world.place, 1, "2024-03-05 12:00"))
    assert shares(world.worker) == [0.28, 0.245, 0.035]


def test_a_longer_cycle_takes_the_place_of_one_that_waits(world, monkeypatch):
    monkeypatch.setattr(recounts, "STAYS_AT_ONCE", 5)
    assign_cycle(world.worker, date(2024, 3, 4), days=21, shifts=15)
    assert Recount.objects.exists()
    assert admission_of(world.worker, world.place).balance.totals.share == pytest.approx(0.7)
    tasks.finish_recounts()
    assert shares(world.worker) == [0.7]


def test_the_api_marks_the_totals_that_wait(world, protocol, crew):
    def waiting(worker):
        totals = Api(world.staff).items("cycle-totals", worker=worker.pk)
        return [each["awaits_recount"] for each in totals]

    assert waiting(crew[0]) == [False] * 3
    correct_protocol(protocol, "35 V/m")
    finish_recounts(world.operator.pk, [crew[1].pk])
    assert (waiting(crew[0]), waiting(crew[1])) == ([True] * 3, [False] * 3)
