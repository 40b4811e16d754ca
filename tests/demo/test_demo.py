"""One run of the demo, shared by these tests."""

import json
import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction
from django.urls import reverse

from emfreg.accounts.models import User
from emfreg.documents.models import Document
from emfreg.door.queries import inside_now
from emfreg.sources.models import Place
from emfreg.surveys.models import Protocol
from tests.pdfs import document_text

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("printed")]


def run(*arguments):
    output = StringIO()
    call_command(*arguments, stdout=output)
    return output.getvalue()


@pytest.fixture(scope="module")
def printed(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        yield run("demo", "--workers", "4")
        transaction.set_rollback(True)


@pytest.fixture
def page_for(client_of):
    def page(login, url):
        user = User.objects.get(email=f"{login}@demo.example")
        return client_of(user).get(url).text

    return page


def test_every_printed_login_works(printed, client):
    password = re.search(r"password (\S+)", printed)[1]
    logins = re.findall(r"(\w+)@demo\.example", printed)
    assert logins == ["officer", "institute", "authority", "worker"]
    for login in logins:
        client.logout()
        typed = {"login": f"{login}@demo.example", "password": password}
        home = client.post(reverse("account_login"), typed, follow=True)
        assert home.status_code == 200
        assert home.wsgi_request.user.email == typed["login"]


def test_findings_are_open_under_at_least_eight_clauses():
    clauses = {each["clause"] for each in json.loads(run("findings", "demo", "--json"))}
    assert clauses >= {
        *("4(1)", "4(3)", "4(4)", "4(5)", "5(1)", "5(2)", "5(3)(a)"),
        *("5(3)(b)", "5(3)(c)", "5(3)(d)", "5(3)(e)", "6", "7"),
    }


def test_a_place_passes_under_the_decree_but_not_under_the_eu_levels(page_for):
    place = Place.objects.get(code="M1")
    protocol = Protocol.objects.get(sources__code="Z1")
    page = page_for("officer", place.get_absolute_url())
    for shown in ("Vyhovuje", "Nad akčnou hodnotou", "123/1993", "2013/35"):
        assert shown in page
    text = document_text(Document.objects.get(topic=protocol.key))
    assert re.search(r"M1 Obsluha zváračky.{0,40}Vyhovuje.{0,160}Nad akčnou hodnotou", text)


def test_someone_is_inside():
    (inside,) = inside_now()
    assert inside.inside_here.place.code == "M6"


def test_an_order_waits_for_the_officer_and_a_plan_for_the_authority(page_for):
    assert "Anténna plošina" in page_for("officer", reverse("oversight:list"))
    assert "bez expozície" in page_for("authority", reverse("compliance:home"))


def test_it_verifies():
    assert run("verify").startswith("Intact.")


def test_an_installation_in_use_is_refused():
    with pytest.raises(CommandError, match="needs an empty installation"):
        run("demo")
    assert User.objects.count() == 4


@pytest.mark.parametrize("size", [("--workers", "0"), ("--years", "31")])
def test_an_impossible_size_is_refused(size):
    with pytest.raises(CommandError, match="Give 1 to"):
        run("demo", *size)
