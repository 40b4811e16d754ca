"""The Celery application. Its one task runs any of ours by name; beat offers each its turns."""

import logging
import time
from typing import Any

from celery import Celery
from celery.exceptions import OperationalError
from django.conf import settings

from emfreg.core.background import TASKS

logger = logging.getLogger(__name__)

#: One page can wake many tasks, and must not wait for a failed broker once for each.
REST_SECONDS = 30
_resting_until = 0.0

app = Celery("emfreg", broker=settings.REDIS_URL)
app.conf.update(
    task_ignore_result=True,
    # A worker busy with a long import must not sit on a notice that another could send.
    worker_prefetch_multiplier=1,
    broker_connection_max_retries=None,
    # The database knows when each task last ran, so beat needs no file that a crash could damage.
    beat_scheduler="celery.beat:Scheduler",
    beat_schedule={
        name: {
            "task": "emfreg.run",
            "args": [name],
            "kwargs": {"only_if_due": True},
            "schedule": task.check_every,
            "options": {"expires": task.check_every.total_seconds()},
        }
        for name, task in TASKS.items()
    },
)


@app.task(name="emfreg.run")  # type: ignore[untyped-decorator]
def run(name: str, only_if_due: bool = False) -> None:
    task = TASKS[name]
    task.run_if_due() if only_if_due else task()


def send(name: str) -> None:
    """Ask a worker to run the task. A broker that is down must not fail or stall a page."""
    global _resting_until
    if time.monotonic() < _resting_until:
        return
    patience: dict[str, Any] = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}
    try:
        with app.connection_for_write(transport_options=patience) as connection:
            run.apply_async([name], connection=connection, retry=False)
    except OperationalError as error:
        _resting_until = time.monotonic() + REST_SECONDS
        logger.warning("Task %s waits for its next turn: %s", name, error)
