import pytest

from emfreg.core.matching import matching
from emfreg.workers.models import Worker

JOBS = ["Zvárač [A-3]", "ZVARAC 50%_", "x^2 *?", "Straße Øst", "a\\b (c).", "Сварщик", "-"]


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("zvarac", JOBS[:2]),
        ("ZVÁRAČ 50", [JOBS[1]]),
        ("[a-3]", [JOBS[0]]),
        ("]", [JOBS[0]]),
        ("-", [JOBS[0], JOBS[6]]),
        ("%_", [JOBS[1]]),
        ("^", [JOBS[2]]),
        ("*", [JOBS[2]]),
        ("?", [JOBS[2]]),
        ("straße øST", [JOBS[3]]),
        ("\\", [JOBS[4]]),
        ("(c).", [JOBS[4]]),
        ("сВАРЩИК", [JOBS[5]]),
        ("z.arac", []),
    ],
)
def test_case_and_accents_do_not_matter_and_signs_stand_for_themselves(world, typed, found):
    for number, job in enumerate(JOBS):
        world.make_worker(str(number), job=job)
    workers = Worker.objects.filter(matching(typed, ["job"])).order_by("pk")
    assert [each.job for each in workers] == found
