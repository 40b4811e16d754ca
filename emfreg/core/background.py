"""Background work.

A task takes no arguments: it looks in the database for what waits. So a lost wake-up, an
emptied broker or a killed worker only delays the work until the task's next turn.
"""

import logging
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import timedelta
from typing import TypeVar

from django.apps import apps
from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone

from emfreg.core.locks import try_lock
from emfreg.core.scoping import unscoped

logger = logging.getLogger(__name__)
T = TypeVar("T")

LONGEST_SLEEP = timedelta(minutes=1)
RETRY_AFTER_ERROR = timedelta(minutes=10)


@dataclass
class Task:
    name: str
    work: Callable[[], object]
    every: timedelta
    woken: threading.Event = field(default_factory=threading.Event)

    @property
    def check_every(self) -> timedelta:
        return min(self.every, LONGEST_SLEEP)

    def __call__(self) -> None:
        """Do the work now, unless another thread or process is at it."""
        with try_lock(self.name) as held, unscoped():
            if not held:
                return
            try:
                self.work()
            except Exception as error:
                self._note_run(repr(error))
                raise
            self._note_run("")

    def run_if_due(self) -> None:
        last = apps.get_model("core.TaskRun").objects.filter(name=self.name).first()
        pause = min(self.every, RETRY_AFTER_ERROR) if last and last.error else self.every
        if last is None or pause <= LONGEST_SLEEP or timezone.now() - last.finished_at >= pause:
            self()

    def _note_run(self, error: str) -> None:
        apps.get_model("core.TaskRun").objects.update_or_create(
            name=self.name, defaults={"finished_at": timezone.now(), "error": error}
        )


TASKS: dict[str, Task] = {}


def task(*, every: timedelta) -> Callable[[Callable[[], object]], Task]:
    """Register a function of an app's `tasks` module. It runs unscoped, one run at a time."""

    def register(work: Callable[[], object]) -> Task:
        name = f"{work.__module__}.{work.__name__}"
        TASKS[name] = Task(name, work, every)
        return TASKS[name]

    return register


def for_each(waiting: Iterable[T], work: Callable[[T], object]) -> None:
    """One that fails holds up no other. The task then fails with all their errors."""
    failures = []
    for each in waiting:
        try:
            work(each)
        except Exception as error:
            failures.append(error)
    if failures:
        raise ExceptionGroup("Some of the work failed", failures)


def wake(name: str) -> None:
    """Run the task with this dotted name as soon as the current transaction commits."""
    if settings.REDIS_URL:
        from emfreg.core import broker  # Celery is loaded only where it is used.

        transaction.on_commit(lambda: broker.send(name), robust=True)
    else:
        transaction.on_commit(TASKS[name].woken.set)


class Threads:
    """Runs each task in a thread of its own, so that a long import holds up no mail."""

    def __init__(self) -> None:
        self._stopping = False
        self._threads = [
            threading.Thread(target=self._loop, args=[each], name=each.name, daemon=True)
            for each in TASKS.values()
        ]

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._stopping = True
        for each in TASKS.values():
            each.woken.set()
        for thread in self._threads:
            thread.join()

    def _loop(self, each: Task) -> None:
        while True:
            woken = each.woken.wait(each.check_every.total_seconds())
            each.woken.clear()
            if self._stopping:
                return
            try:
                each() if woken else each.run_if_due()
            except Exception:
                logger.exception("Task %s failed", each.name)
            finally:
                connection.close()


def start_without_broker() -> None:
    if not settings.REDIS_URL:
        Threads().start()
        for each in TASKS.values():  # What users were waiting for before a restart goes on at once.
            if each.every < LONGEST_SLEEP:
                each.woken.set()
