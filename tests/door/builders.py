from datetime import timedelta

import time_machine
from django.utils import timezone

from emfreg.door import services
from tests.surveys.builders import issue_protocol
from tests.workers.builders import admit


def open_door(world, level="100 V/m"):
    """The world's place, measured, with its worker admitted. 100 V/m gives 3 h 30 min a week."""
    issue_protocol(world.place, level)
    admit(world.worker, world.source)
    return world.place


def check_in(worker, place, hours_ago=0, reason=""):
    with time_machine.travel(timezone.now() - timedelta(hours=hours_ago), tick=False):
        return services.check_in(worker, place, reason, by=None)
