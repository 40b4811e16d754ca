import random
from contextlib import suppress
from datetime import date, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext

from emfreg.accounts import services as accounts
from emfreg.exposure import queries, services
from emfreg.exposure.models import CycleTotal, Stay, StayBatch
from emfreg.ledger import services as ledger
from emfreg.rules.clock import local_date
from emfreg.sources import services as sources
from emfreg.sources.models import SourceState
from emfreg.surveys.queries import standing_protocols
from emfreg.workers.models import CycleAssignment, Fitness
from emfreg.workers.queries import calendars
from tests.approvals.builders import approved_rules
from tests.exposure.builders import (
    announced_changes,
    daily_rows,
    import_rows,
    measured,
    record_stay,
    totals_of,
    wrong_totals,
)
from tests.faults.builders import remove_fault, report_fault
from tests.sources.builders import record_change, set_state
from tests.surveys.builders import correct_protocol, issue_protocol
from tests.workers.builders import admit, assign_cycle, record_fitness
from tests.world import at


def shares(worker):
    return [round(total.share, 6) for total in totals_of(worker)]


def test_back_dated_protocol_assesses_earlier_stays(world):
    record_stay(world.worker, world.place, "2024-02-26 06:00")
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=8)
    earlier = {"valid_from": at("2024-03-01 00:00"), "valid_from_reason": "Nothing changed."}
    with announced_changes() as changes:
        issue_protocol(world.place, "70 V/m", measured_at="2024-04-01 10:00", **earlier)
    assert [total.verdict for total in totals_of(world.worker)] == ["incomplete", "exceeded"]
    assert [(each.before.verdict, each.stay) for each in changes] == [("incomplete", None)]


def test_corrected_protocol_corrects_only_the_time_that_it_covers(world, protocol):
    issue_protocol(world.place, "7 V/m", measured_at="2024-03-09 00:00")
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=8)
    record_stay(world.worker, world.place, "2024-06-03 06:00")
    # A wrong figure that would be mended if this cycle were recomputed.
    CycleTotal.objects.filter(first_day=date(2024, 6, 3)).update(share=9)
    with announced_changes() as changes:
        correct_protocol(protocol, "35 V/m")
    assert shares(world.worker) == [0.28, 9]
    assert [(c.before.verdict, c.after.verdict) for c in changes] == [("exceeded", "within")]


def test_source_counts_where_it_was_measured_even_without_its_link(world, protocol):
    sources.save_place(world.place, [], by=None)
    record_stay(world.worker, world.place)
    set_state(world.source, "reduced", at("2024-01-01 00:00"), power_w=2000.0)
    assert shares(world.worker) == [0.07]


def test_renaming_a_source_reads_no_stays(world, protocol):
    record_stay(world.worker, world.place)
    world.source.name = "Old welder"
    with CaptureQueriesContext(connection) as captured:
        sources.save_source(world.source, by=None)
    assert not [query for query in captured if "exposure_stay" in query["sql"]]


def test_only_changed_totals_are_written(world, protocol):
    import_rows(world.operator, daily_rows(world.worker, world.place, 21))
    before = totals_of(world.worker)
    record_fitness(world.worker, date(2024, 3, 11))
    assert totals_of(world.worker) == before


def test_new_work_cycle_regroups_the_stays(world, protocol):
    import_rows(world.operator, daily_rows(world.worker, world.place, 21))
    assignment = assign_cycle(world.worker, date(2024, 3, 11), days=14, shifts=7)
    assert shares(world.worker) == [0.98, 1.4]
    with announced_changes() as changes:
        ledger.cancel(assignment, "Wrong person.", by=None)
    assert shares(world.worker) == [0.98, 0.98, 0.98]
    assert [(each.cycle.last_day, each.after) for each in changes] == [(date(2024, 3, 24), None)]


def test_stays_without_an_entry_condition_are_counted_until_it_is_entered(world, protocol):
    import_rows(world.operator, daily_rows(world.worker, world.place, 3))
    assert [each.stays_lacking_conditions for each in queries.cycles_lacking_conditions()] == [3]
    admit(world.worker, world.source)
    assert not queries.cycles_lacking_conditions()
    record_fitness(world.worker, date(2024, 3, 6), outcome="unfit")
    assert [each.stays_lacking_conditions for each in queries.cycles_lacking_conditions()] == [1]


def test_longer_shift_can_make_a_place_controlled(world):
    issue_protocol(world.place, "28 V/m")
    record_stay(world.worker, world.place)
    assert not queries.cycles_lacking_conditions()
    world.operator.shift_hours = 12.0
    accounts.change_organisation(world.operator, by=None)
    assert queries.cycles_lacking_conditions()


def test_planned_stay_is_added_to_the_cycle_without_being_stored(world, protocol):
    record_stay(world.worker, world.place, hours=6)
    span = at("2024-03-05 06:00"), at("2024-03-05 08:00")
    planned = queries.planned_totals([queries.Visit(world.worker.pk, world.place.pk, *span)])
    assert [(c.share, c.verdict) for c in planned[world.worker.pk]] == [
        (pytest.approx(1.12), "exceeded")
    ]
    assert shares(world.worker) == [0.84]


def test_wrong_totals_are_found_and_rebuilt(world, protocol):
    import_rows(world.operator, daily_rows(world.worker, world.place, 21))
    CycleTotal.objects.filter(first_day=date(2024, 3, 4)).update(share=0)
    CycleTotal.objects.filter(first_day=date(2024, 3, 18)).delete()
    wrong = [day for _worker, day in wrong_totals(world.operator)]
    assert wrong == [date(2024, 3, 4), date(2024, 3, 18)]
    services.rebuild(world.operator.pk)
    assert shares(world.worker) == [0.98, 0.98, 0.98]


class Writer:
    """Each public method is one write, with random arguments."""

    def __init__(self, world, seed):
        self.world, self.random = world, random.Random(seed)
        self.sources = [world.source, world.make_source("W2", in_use_since=None)]
        self.places = [world.place, world.make_place("P2", self.sources)]
        self.workers = [world.worker, world.make_worker("008")]

    def _any(self, records):
        return self.random.choice(list(records))

    def _moment(self):
        return at("2024-03-04 00:00") + timedelta(minutes=self.random.randrange(42 * 24 * 60))

    def _level(self):
        return f"{self._any([10, 28, 70, 320])} V/m"

    def _subset(self):
        return self.random.sample(self.sources, self._any([0, 1, 2]))

    def stay(self):
        details = self._any(
            [{}, {"exceptional_reason": "repair"}, {"own_levels": measured(self._level())}]
        )
        who, where, hours = self._any(self.workers), self._any(self.places), self._any([1, 8, 24])
        record_stay(who, where, self._moment(), hours, self._subset(), **details)

    def batch(self):
        who, where = self._any(self.workers), self._any(self.places)
        rows = daily_rows(who, where, 9, self._moment(), hours=5)
        import_rows(self.world.operator, rows, skip_rejected=True)

    def cancel_batch(self):
        for batch in StayBatch.objects.filter(cancelled_at=None)[:1]:
            services.cancel_batch(batch, "Wrong.", by=None)

    def correct_stay(self):
        if stays := Stay.objects.order_by("pk"):
            start = self._moment()
            moved = Stay(
                worker=self._any(self.workers),
                place=self._any(self.places),
                start=start,
                end=start + timedelta(hours=9),
            )
            services.correct_stay(self._any(stays), moved, self._subset(), "Wrong.", by=None)

    def cancel_fact(self):
        model = self._any([Stay, SourceState, Fitness, CycleAssignment])
        if facts := model.objects.order_by("pk"):
            ledger.cancel(self._any(facts), "Wrong.", by=None)

    def protocol(self):
        place, source = self._any(self.places), self._any(self.sources)
        issue_protocol(place, self._level(), sources=[source], measured_at=self._moment())

    def correct_protocol(self):
        if protocols := standing_protocols().order_by("pk"):
            correct_protocol(self._any(protocols), self._level())

    def state(self):
        state = self._any(["off", "reduced", "normal"])
        set_state(self._any(self.sources), state, self._moment(), power_w=1000.0)

    def change(self):
        record_change(self._any(self.sources), self._moment())

    def fault(self):
        fault = report_fault(self._any(self.sources), self._moment())
        remove_fault(fault, self._moment())

    def links(self):
        sources.save_place(self._any(self.places), self._subset(), by=None)

    def cycle(self):
        worker, days = self._any(self.workers), self._any([3, 10, 35])
        since = calendars([worker.pk])[worker.pk].cycle_on(self._moment()).first_day
        assign_cycle(worker, since, days, shifts=3)

    def conditions(self):
        worker, source, day = self._any(self.workers), self._any(self.sources), self._moment()
        self._any(
            [
                lambda: admit(worker, source),
                lambda: record_fitness(worker, local_date(day), outcome="unfit"),
                lambda: approved_rules(source, on=local_date(day)),
            ]
        )()

    def shift_length(self):
        self.world.operator.shift_hours = self._any([8.0, 12.0])
        accounts.change_organisation(self.world.operator, by=None)


@pytest.mark.parametrize("seed", range(5))
def test_stored_totals_equal_a_rebuild_after_any_writes(world, protocol, seed):
    writer = Writer(world, seed)
    writes = [name for name in vars(Writer) if not name.startswith("_")] + ["stay", "batch"]
    for name in ["batch", "batch", *writer.random.sample(writes * 3, len(writes) * 3)]:
        with suppress(ValidationError):
            getattr(writer, name)()
        assert wrong_totals(world.operator) == [], name
