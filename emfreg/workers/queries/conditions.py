from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date, timedelta
from typing import TypeVar

from django.db import models
from django.utils.translation import gettext_lazy as _

from emfreg.approvals.models import OperatingRules
from emfreg.approvals.queries import rules_history
from emfreg.core.scoping import unscoped
from emfreg.sources.models import Place
from emfreg.sources.queries import decommissioning_days
from emfreg.workers.models import Acquaintance, Fitness, Instruction, Qualification, Worker

QualificationT = TypeVar("QualificationT", bound=Qualification)


class Condition(models.TextChoices):
    FITNESS = "fitness", _("fitness")
    INSTRUCTION = "instruction", _("instruction")
    ACQUAINTANCE = "acquaintance", _("acquaintance with the operating rules")


class EntryConditions:
    """Answers, without further queries, what some workers lacked under § 6 on any day."""

    def __init__(self, worker_ids: Collection[int]) -> None:
        workers = Worker.objects.filter(pk__in=worker_ids)
        self._operator_of = dict(workers.values_list("pk", "operator"))
        operator_ids = set(self._operator_of.values())
        self._fitness = _by_worker(Fitness, worker_ids)
        self._instruction = _by_worker(Instruction, worker_ids)
        self._acquaintance = _by_worker(Acquaintance, worker_ids)
        self._rules = rules_history(operator_ids)
        self._sources_at: defaultdict[int, list[int]] = defaultdict(list)
        links = Place.objects.filter(operator__in=operator_ids).exclude(sources=None)
        for place_id, source_id in links.values_list("pk", "sources"):
            self._sources_at[place_id].append(source_id)
        self._last_days = decommissioning_days(operator_ids)
        self._rules_at: dict[tuple[int, date], list[OperatingRules]] = {}
        self._changes: dict[int, list[date]] = {}
        self._last_answer: dict[tuple[int, int], tuple[date, date, list[Condition]]] = {}

    def lacking(self, worker_id: int, place_id: int, day: date) -> list[Condition]:
        """An answer is kept with the days for which it holds, as stays are asked about in order."""
        known = self._last_answer.get((worker_id, place_id))
        if known is None or not known[0] <= day < known[1]:
            known = *self._steady_around(worker_id, day), self._lacking(worker_id, place_id, day)
            self._last_answer[worker_id, place_id] = known
        return known[2]

    def _steady_around(self, worker_id: int, day: date) -> tuple[date, date]:
        """The last day by then on which anything began or ran out, and the next such day."""
        if worker_id not in self._changes:
            self._changes[worker_id] = sorted(self._days_of_change(worker_id))
        changes = self._changes[worker_id]
        index = bisect_right(changes, day, hi=len(changes) - 1)
        return changes[index - 1], changes[index]

    def _days_of_change(self, worker_id: int) -> Iterator[date]:
        yield from (date.min, date.max, *self._rules.days_of_change)
        yield from (day + timedelta(days=1) for day in self._last_days.values())
        for held in (self._fitness, self._instruction, self._acquaintance):
            for each in held[worker_id]:
                yield each.since
                if each.valid_until and each.valid_until < date.max:
                    yield each.valid_until + timedelta(days=1)

    def _lacking(self, worker_id: int, place_id: int, day: date) -> list[Condition]:
        rules = self.rules_at(place_id, day)
        met = {
            Condition.FITNESS: (fitness := self.fitness(worker_id, day)) and fitness.holds_on(day),
            Condition.INSTRUCTION: any(each.holds_on(day) for each in self._instruction[worker_id]),
            # Where no rules were approved, nobody can be acquainted with them.
            Condition.ACQUAINTANCE: rules and all(self.knows(worker_id, r, day) for r in rules),
        }
        return [condition for condition, is_met in met.items() if not is_met]

    def fitness(self, worker_id: int, day: date) -> Fitness | None:
        """The latest check by that day, whatever its outcome and validity."""
        return next(
            (each for each in reversed(self._fitness[worker_id]) if each.since <= day), None
        )

    def instruction(self, worker_id: int, day: date) -> Instruction | None:
        """Of those given by that day, the one that lasts longest."""
        given = (each for each in self._instruction[worker_id] if each.since <= day)
        return max(given, key=lambda each: each.valid_until or date.max, default=None)

    def knows(self, worker_id: int, rules: OperatingRules, day: date) -> bool:
        return any(
            each.rules_id == rules.pk and each.holds_on(day)
            for each in self._acquaintance[worker_id]
        )

    def rules_at(self, place_id: int, day: date) -> list[OperatingRules]:
        """The rules in force for the sources at the place; once all are gone, those they left."""
        if (place_id, day) not in self._rules_at:
            linked = self._sources_at[place_id]
            installed = [pk for pk in linked if self._is_installed(pk, day)]
            holding = (self._rules.in_force(source_id, day) for source_id in installed or linked)
            self._rules_at[place_id, day] = list(dict.fromkeys(filter(None, holding)))
        return self._rules_at[place_id, day]

    def rules_in_force(self, worker_id: int, day: date) -> list[OperatingRules]:
        operator_id = self._operator_of[worker_id]
        gone = {pk for pk in self._last_days if not self._is_installed(pk, day)}
        in_force = self._rules.all_in_force(day, without=gone)
        return [each for each in in_force if each.operator_id == operator_id]

    def unread_rules(self, worker_id: int, day: date) -> list[OperatingRules]:
        in_force = self.rules_in_force(worker_id, day)
        return [rules for rules in in_force if not self.knows(worker_id, rules, day)]

    def _is_installed(self, source_id: int, day: date) -> bool:
        return day <= self._last_days.get(source_id, day)


def entry_conditions(worker_ids: Iterable[int]) -> EntryConditions:
    wanted = list(worker_ids)
    with unscoped():  # The answer must not depend on who asks.
        return EntryConditions(wanted)


def _by_worker(
    model: type[QualificationT], worker_ids: Collection[int]
) -> defaultdict[int, list[QualificationT]]:
    found = defaultdict(list)
    for each in model.objects.filter(worker__in=worker_ids):
        found[each.worker_id].append(each)
    return found
