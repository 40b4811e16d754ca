from datetime import timedelta

import pytest
from django.utils import timezone

from emfreg.accounts import services as accounts
from emfreg.core.access import Role
from emfreg.outbox import services, tasks
from emfreg.outbox.models import Mail
from tests.outbox.builders import notify
from tests.outbox.smtp import MailServer


@pytest.fixture
def server(settings, db):
    server = MailServer()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    yield server
    server.stop()


def channels(notice):
    return [delivery.channel for delivery in notice.deliveries.all()]


def test_mail_waits_while_the_server_is_down_and_goes_once_it_is_back(
    world, server, client_of, time_machine
):
    notice = notify(world.institute, world.source)
    tasks.send_mail()
    tasks.send_mail()

    assert (Mail.objects.get().attempts, channels(notice)) == (1, [])
    page = client_of(world.staff).get(notice.get_absolute_url()).text
    assert ("will be tried again" in page, "refused" in page) == (True, True)

    server.start()
    time_machine.move_to(timezone.now() + timedelta(minutes=1))
    tasks.send_mail()
    tasks.send_mail()

    [(recipients, message)] = server.received
    assert (recipients, message["Subject"]) == (["office@institute.example"], "Oznámenie o skúške")
    assert channels(notice) == ["email"]


def test_mail_written_to_a_file_is_never_delivered(world, settings, tmp_path, client_of):
    settings.EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    settings.EMAIL_FILE_PATH = tmp_path
    notice = notify(world.institute, world.source)

    tasks.send_mail()

    assert (len(list(tmp_path.iterdir())), channels(notice)) == (1, [])
    assert "no mail server is set up" in client_of(world.staff).get(notice.get_absolute_url()).text


def test_a_line_break_in_a_subject_stays_text(world, server):
    server.start()
    notify(world.institute, world.source, "Zváračka\r\nBcc: spy@example.org", "A\r\n.\r\nB")

    tasks.send_mail()

    [(recipients, message)] = server.received
    assert (recipients, message["Bcc"]) == (["office@institute.example"], None)
    assert message["Subject"] == "Zváračka Bcc: spy@example.org"
    assert message.get_content().split() == ["A", ".", "B"]


def test_a_bad_address_does_not_hold_up_the_rest(server):
    server.start()
    for address in ("nobody@example.org", "two\nlines@example.org", "good@example.org"):
        services.queue_mail(address, "Subject", "Body")

    tasks.send_mail()

    assert [recipients for recipients, _message in server.received] == [["good@example.org"]]
    assert "No such user" in Mail.objects.get(address="nobody@example.org").last_error


def test_a_secret_link_is_blanked_once_sent(world, server):
    server.start()
    link = accounts.invite(world.operator, "new@example.org", Role.STAFF, by=None).link

    tasks.send_mail()

    assert link in server.received[0][1].get_content()
    assert Mail.objects.get().body == ""


def test_a_secret_link_that_could_never_be_sent_is_dropped(world, time_machine):
    accounts.invite(world.operator, "new@example.org", Role.STAFF, by=None)
    notice = notify(world.institute, world.source)
    time_machine.move_to(timezone.now() + timedelta(days=15))

    tasks.drop_mail_with_expired_links()

    assert Mail.objects.get().notice == notice
