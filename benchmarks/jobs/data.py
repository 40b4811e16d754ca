from datetime import timedelta
from io import StringIO
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from benchmarks.history.calendar import live
from benchmarks.jobs.meter import user
from emfreg.accounts.models import Membership, Organisation, User
from emfreg.core.background import TASKS
from emfreg.core.commands import DatabaseCommand
from emfreg.keeping import backups
from emfreg.keeping.models import Verification
from emfreg.outbox.tasks import send_mail
from emfreg.sources.models import Place, Source
from emfreg.workers.models import Worker


def build(crews: int, crew_size: int, days: int) -> None:
    DatabaseCommand().prepare_database()
    live(crews, crew_size, days)
    send_mail()


def back_up(path: str) -> None:
    call_command("backup", path, stdout=StringIO())


def restore(path: str) -> None:
    backups.restore(Path(path))
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")  # Autovacuum would, in the middle of a measurement.


def catch_up() -> None:
    """Do the background work that a running server would have done by now, except verifying."""
    for organisation in Organisation.objects.all():
        Verification.objects.update_or_create(
            organisation=organisation, defaults={"checked_at": timezone.now()}
        )
    for task in TASKS.values():
        task()


def visitors() -> dict[str, Any]:
    """Sessions with the addresses to visit: of the everyday pages, and of each worker's door."""
    officer, reviewer = session_of(user("officer")), session_of(user("authority"))
    worker, source = Worker.objects.earliest("pk"), Source.objects.earliest("pk")
    station, today = Place.objects.earliest("pk"), timezone.localdate()
    period = {"place": station.pk, "first_day": today - timedelta(days=60), "last_day": today}

    def as_officer(route: str, *args: int, **query: Any) -> tuple[str, str]:
        return officer, reverse(route, args=args, query=query)

    pages = {
        "Home page": as_officer("compliance:home"),
        "Reviewer's desk": (reviewer, reverse("compliance:home")),
        "Stay list, first page": as_officer("exposure:stays"),
        "Stay list, filtered by place and days": as_officer("exposure:stays", **period),
        "Stay list, filtered by name": as_officer("exposure:stays", q=worker.last_name),
        "Stay list, last page": as_officer("exposure:stays", oldest=""),
        "Worker page": as_officer("workers:detail", worker.pk),
        "Source page": as_officer("sources:detail", source.pk),
        "Search for a name": as_officer("desk:search", q=worker.last_name),
        "Search that finds nothing": as_officer("desk:search", q="chladnička"),
        "admin": as_officer("admin:exposure_stay_changelist"),
        "bare admin": as_officer("bare:exposure_stay_changelist"),
    }
    door = reverse("door:place", args=[Source.objects.latest("pk").places.earliest("pk").pk])
    logins = Membership.objects.exclude(worker_id=None).order_by("pk")
    return {"pages": pages, "workers": [(session_of(each.user), door) for each in logins]}


def session_of(person: User) -> str:
    client = Client()
    client.force_login(person)
    return client.cookies["sessionid"].value
