import re
import time
from datetime import timedelta
from io import StringIO

import pytest
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from emfreg.accounts import queries, services
from emfreg.outbox.models import Mail
from tests.accounts.builders import PASSWORD, with_password

PAGE = "/organisation/"


@pytest.fixture
def user(world):
    return with_password(world.admin)


def sign_in(user, password=PASSWORD, **headers):
    client = Client()
    client.post(reverse("account_login"), {"login": user.email, "password": password}, **headers)
    return client


def is_in(client):
    return client.get(PAGE).status_code == 200


def set_password(link, password):
    client = Client()
    if url := client.get(link).get("Location"):
        client.post(url, {"password1": password, "password2": password})


def code_now(secret):
    return format_hotp_value(hotp_value(secret, int(time.time()) // 30))


def turn_on_second_factor(client):
    url = reverse("mfa_activate_totp")
    client.post(client.get(url).url, {"password": PASSWORD})
    secret = client.get(url).context["form"].secret
    response = client.post(url, {"code": code_now(secret)}, follow=True)
    return secret, response.context["unused_codes"]


def signs_in_with(user, code):
    client = sign_in(user)
    client.post(reverse("mfa_authenticate"), {} if code is None else {"code": code})
    return is_in(client)


@pytest.mark.parametrize("path", ["/account/signup/", "/account/email/"])
def test_nobody_can_sign_up_or_take_another_address(user, path):
    assert sign_in(user).get(path).status_code == 404


def test_guessing_locks_the_account_for_five_minutes_on_every_host(user, settings, time_machine):
    settings.ALLOWED_HOSTS = ["testserver"]
    for port in range(5):
        sign_in(user, "guess", HTTP_HOST=f"testserver:{8000 + port}")

    assert not is_in(sign_in(user))
    with connection.cursor() as cursor:  # Where every process sees it, with or without Redis.
        cursor.execute("SELECT COUNT(*) FROM emfreg_cache WHERE cache_key LIKE '%login_failed%'")
        assert cursor.fetchone()[0]

    time_machine.move_to(timezone.now() + timedelta(minutes=6))
    assert is_in(sign_in(user))


def test_a_reset_link_is_queued_works_once_and_ends_other_sessions(user, client):
    elsewhere = sign_in(user)
    answers = [
        client.post(reverse("account_reset_password"), {"email": address}).url
        for address in (user.email.upper(), "unknown@example.org")
    ]
    mail = Mail.objects.get()
    link = re.search(r"http://127.0.0.1:8000(\S+)", mail.body)[1]

    set_password(link, "short")
    set_password(link, "nové dlhé heslo")
    set_password(link, "ešte novšie heslo")

    assert (answers[0], mail.is_secret) == (answers[1], True)
    assert (is_in(elsewhere), is_in(sign_in(user, "nové dlhé heslo"))) == (False, True)


def test_a_user_changes_their_password(user):
    new = {"password1": "nové dlhé heslo", "password2": "nové dlhé heslo"}

    sign_in(user).post(reverse("account_change_password"), {"oldpassword": PASSWORD, **new})

    assert is_in(sign_in(user, "nové dlhé heslo"))


def test_the_command_lets_in_a_user_who_lost_everything(user):
    turn_on_second_factor(sign_in(user))
    output = StringIO()

    call_command("reset_link", user.email, "--remove-second-factor", stdout=output)
    set_password(output.getvalue().strip(), "nové dlhé heslo")

    assert is_in(sign_in(user, "nové dlhé heslo"))
    with pytest.raises(CommandError, match="No account"):
        call_command("reset_link", "unknown@example.org")


def test_each_code_of_the_second_factor_works_once(user, time_machine):
    secret, recovery_codes = turn_on_second_factor(sign_in(user))
    time_machine.move_to(timezone.now() + timedelta(minutes=5))

    assert [signs_in_with(user, code) for code in (None, "abcdef")] == [False, False]
    for code in (code_now(secret), recovery_codes[0]):
        assert [signs_in_with(user, code), signs_in_with(user, code)] == [True, False]


def test_an_organisation_that_requires_a_second_factor_shows_nothing_without_one(world, user):
    client = sign_in(user)
    world.operator.requires_second_factor = True
    services.change_organisation(world.operator, by=None)

    refusal = client.get(world.source.get_absolute_url())
    assert (refusal.status_code, reverse("mfa_activate_totp") in refusal.text) == (403, True)

    turn_on_second_factor(client)
    assert is_in(client)

    client.post(reverse("mfa_deactivate_totp"), follow=True)
    assert (queries.second_factors().exists(), is_in(client)) == (False, False)


def test_an_empty_installation_says_how_to_get_the_first_account(world, client):
    assert "emfreg first_account" in client.get(reverse("account_login")).text
    assert world.admin
    assert "emfreg first_account" not in client.get(reverse("account_login")).text
