"""Workers, what admits them, and their stay log."""

import random
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count, cycle

from emfreg.approvals.models import OperatingRules
from emfreg.demo.cast import Cast, days_ago, on
from emfreg.demo.equipment import Equipment
from emfreg.exposure import services as exposure
from emfreg.workers import services
from emfreg.workers.models import Acquaintance, Fitness, Instruction, RiskAssessment, Worker

FIRST_NAMES = ["Ján", "Ľuboš", "Peter", "Dušan", "Štefan", "Marek", "Jozef"]
LAST_NAMES = ["Vzorný", "Príkladný", "Skúšobný", "Ukážkový", "Vymyslený", "Cvičný"]
#: Each crew's job, place, and the fewest and most minutes that it spends there in a shift.
CREWS = {
    "Zvarovňa": ("zvárač", "M1", 35, 70),
    "Kaliareň": ("kalič", "M4", 60, 120),
    "Vysielač": ("technik", "M6", 120, 300),
}


def hire(cast: Cast, how_many: int) -> list[Worker]:
    people = zip(range(1, how_many + 1), cycle(FIRST_NAMES), cycle(LAST_NAMES), cycle(CREWS))
    return [
        services.save_worker(
            Worker(
                operator=cast.operator,
                personal_number=f"{number:04d}",
                first_name=first_name,
                last_name=last_name,
                crew=crew,
                job=CREWS[crew][0],
                work_category=3 if crew == "Zvarovňa" else 2,
                started_on=cast.first_day,
            ),
            by=cast.officer,
        )
        for number, first_name, last_name, crew in people
    ]


def admit(cast: Cast, workers: list[Worker], in_force: list[OperatingRules]) -> None:
    """All may enter, except the fourth, whose instruction ran out two weeks ago."""
    by, since = cast.officer, cast.first_day
    lapsed = workers[3:4]
    instructed = [worker for worker in workers if worker not in lapsed]
    services.qualify(workers, Fitness(since=since, valid_until=days_ago(200)), by=by)
    services.qualify(workers, Fitness(since=days_ago(200), valid_until=days_ago(-530)), by=by)
    services.qualify(instructed, Instruction(since=since, valid_until=days_ago(-200)), by=by)
    services.qualify(lapsed, Instruction(since=since, valid_until=days_ago(14)), by=by)
    for rules in in_force:
        services.qualify(workers, Acquaintance(rules=rules, since=since), by=by)
    assessment = RiskAssessment(
        operator=cast.operator,
        assessed_on=days_ago(345),
        work_category=3,
        assessor="Vzorová zdravotná služba",
    )
    services.record_risk_assessment(assessment, by=by)


def log_stays(cast: Cast, equipment: Equipment, workers: list[Worker]) -> None:
    chance, numbers, rows = random.Random(123), count(1), []
    for worker in workers:
        _job, code, fewest, most = CREWS[worker.crew]
        for day in _workdays(cast.first_day, days_ago(1)):
            start = on(day, 6) + timedelta(minutes=chance.randrange(0, 60, 5))
            end = start + timedelta(minutes=chance.randrange(fewest, most, 5))
            rows.append(
                exposure.Row(next(numbers), worker.pk, equipment.places[code].pk, start, end)
            )
    exposure.import_stays(cast.operator.pk, rows, name="Ukážkové pobyty", by=cast.officer)


def _workdays(first: date, last: date) -> Iterator[date]:
    days = (first + timedelta(days=offset) for offset in range((last - first).days + 1))
    return (day for day in days if day.isoweekday() <= 5)
