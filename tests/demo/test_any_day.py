import pytest
import time_machine

from emfreg.compliance.duties import DECREE
from emfreg.compliance.findings import open_findings
from emfreg.demo.services import fill
from emfreg.door.queries import inside_now
from tests.world import at


@pytest.mark.parametrize(
    ("moment", "workers"),
    [
        pytest.param("2027-01-04 00:01", 1, id="Monday, as a cycle begins"),
        pytest.param("2028-02-29 06:30", 2, id="Tuesday, a leap day"),
        pytest.param("2027-06-16 12:00", 3, id="Wednesday noon"),
        pytest.param("2026-12-31 23:59", 1, id="Thursday, as a year ends"),
        pytest.param("2027-01-01 01:00", 1, id="Friday, as a year begins"),
        pytest.param("2027-11-06 18:00", 4, id="Saturday, after the clocks went back"),
        pytest.param("2027-03-28 03:30", 1, id="Sunday, as the clocks go forward"),
    ],
)
def test_the_demo_fills_at_any_time(db, moment, workers):
    with time_machine.travel(at(moment)):
        fill(workers=workers, years=1, password="only for the demo")
        assert len({each.clause for each in open_findings() if each.duty.act is DECREE}) >= 8
        assert len(inside_now()) == 1
