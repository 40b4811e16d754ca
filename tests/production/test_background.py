"""Celery's worker and beat, Redis and an SMTP server, with each taken away in turn."""

import signal

import redis
from django.urls import reverse
from django.utils import timezone

from emfreg.core.access import Role
from emfreg.documents.models import Pdf
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Delivery, Mail
from tests.installations import wait_for
from tests.pdfs import pdf_text
from tests.world import make_user


def report_fault(officer, source):
    """Its notice goes to the authority."""
    page = officer.submit(
        reverse("faults:report"),
        source=source.pk,
        found_at=f"{timezone.localtime():%d.%m.%Y %H:%M}",
        description=f"Torn screen of {source.code}",
        raises_exposure=True,
        kind="none",
    )
    assert (page.status, page.path != reverse("faults:report")) == (200, True), page.text


def delivered():
    return Delivery.objects.filter(channel=Delivery.Channel.EMAIL).count()


def test_a_page_wakes_the_worker_which_sends_the_notice_and_makes_the_pdf(
    world, stack, officer, smtp
):
    stack.redis(), stack.gunicorn(1), stack.worker()

    report_fault(officer, world.source)
    officer.submit(reverse("exposure:lifetime_record", args=[world.worker.pk]))

    wait_for(delivered)
    [(recipients, message)] = smtp.received
    assert recipients == ["office@authority.example"]
    assert "Torn screen of W1" in message.get_content()
    pdf = wait_for(Pdf.objects.first)
    assert "Kováč" in pdf_text(
        officer.get(reverse("documents:pdf", args=[pdf.document_id])).content
    )


def test_a_notice_is_sent_again_when_the_worker_is_killed_in_mid_send(world, stack, officer, smtp):
    stack.redis(), stack.gunicorn(1)
    worker, smtp.confirms = stack.worker(), False
    report_fault(officer, world.source)
    wait_for(lambda: smtp.received)

    worker.kill()
    smtp.confirms = True

    assert (Mail.objects.get().sent_at, delivered()) == (None, 0)
    stack.beat(), stack.worker()
    wait_for(delivered)
    assert (len(smtp.received), delivered()) == (2, 1)


def test_no_notice_is_lost_when_redis_is_emptied_or_down(world, stack, officer, smtp):
    broker = stack.redis()
    stack.gunicorn(1)
    report_fault(officer, world.make_source("EMPTIED"))
    with redis.Redis("127.0.0.1", stack.redis_port) as client:
        assert client.llen("celery") > 0
        client.flushall()
    beat, worker = stack.beat(), stack.worker()
    worker.wait_for(lambda: delivered() == 1)

    broker.kill()
    report_fault(officer, world.make_source("DOWN"))
    beat.wait_for(lambda: "Connection refused" in beat.output)
    stack.redis()

    worker.wait_for(lambda: delivered() == 2)
    assert len(smtp.received) == 2


def test_pages_stop_waiting_for_a_redis_that_does_not_answer(world, stack, officer):
    broker = stack.redis()
    server = stack.gunicorn(1)
    broker.send(signal.SIGSTOP)

    # One notice to each reviewer, and each would wake the worker.
    world.authority.email = ""
    ledger.change(world.authority, by=None)
    for name in ("first", "second", "third"):
        make_user(name, world.authority, Role.AUTHORITY)
    report_fault(officer, world.source)

    assert Mail.objects.count() == 3
    assert server.output.count("waits for its next turn") == 1
