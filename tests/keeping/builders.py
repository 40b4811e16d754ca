from datetime import date

from django.db import connection

from emfreg.documents import services as documents
from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.keeping import archives, disposal, verification
from emfreg.ledger import guards
from emfreg.ledger import services as ledger
from emfreg.outbox import services as outbox
from emfreg.outbox.models import Notice
from tests.documents.builders import attach, issue_blank
from tests.world import at


def stay_on(world, worker, day, switched_off=(), **fields):
    stay = Stay(
        worker=worker, place=world.place, start=at(f"{day} 06:00"), end=at(f"{day} 08:00"), **fields
    )
    return exposure.record_stay(stay, switched_off, by=None)


def import_stays(world, worker, days):
    rows = [
        exposure.Row(number, worker.pk, world.place.pk, at(f"{day} 06:00"), at(f"{day} 07:00"))
        for number, day in enumerate(days)
    ]
    return exposure.import_stays(world.operator.pk, rows, name="old.csv", by=None)


def notice_about(world, record):
    notice = Notice(
        recipient=world.authority, kind="note", language="en", subject=str(record), body="Text"
    )
    ledger.add(notice.concern(record), by=None)
    outbox.queue_mail("office@authority.example", notice.subject, notice.body, notice=notice)
    return notice


def fill_record(world, worker, year):
    """One of each thing that a worker's record can hold."""
    stay = stay_on(world, worker, f"{year}-03-02", [world.source], note="=1+1")
    exposure.cancel_stay(stay_on(world, worker, f"{year}-03-03"), "Twice", by=None)
    import_stays(world, worker, [f"{year}-04-01", f"{year}-04-02"])
    attach(stay, f"scan of {worker}".encode(), name="lekársky posudok.txt")
    notice_about(world, worker)
    return stay


def issue_pdf(about):
    return documents.finish(issue_blank(about))


def retired_worker(world):
    """Their record had to be kept until 30 June 2020."""
    return world.make_worker("R1", last_name="Zabudnutý", ended_on=date(2000, 6, 30))


def hold(world):
    return disposal.set_hold(world.worker, "A claim is pending.", world.operator, by=None)


def disposed(world):
    worker = retired_worker(world)
    fill_record(world, worker, 1999)
    return disposal.dispose(worker, "The 20 years are over.", by=None)


def finished_archive(world):
    archive = archives.request_archive(world.operator)
    archives.make_archive(archive)
    return archive


def tamper(*statements):
    """What someone who owns the database can do."""
    guards.remove()
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
    guards.install()


def found():
    report = verification.verify()
    return [(each.kind, each.subject) for named in report.named.values() for each in named]
