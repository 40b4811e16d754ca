from django.test import Client
from django.urls import reverse

from emfreg.accounts.views.organisations import OrganisationDetail


def test_a_missing_or_forbidden_page_says_what_to_do(world, client_of):
    client = client_of(world.worker_user)

    assert "Page not found" in client.get("/no-such-page/").text
    assert "Your role does not include" in client.get("/organisation/").text


def test_a_request_for_an_unknown_host_gets_a_plain_answer(db, client):
    response = client.get("/", HTTP_HOST="elsewhere.invalid")

    assert (response.status_code, "<h1>" in response.text) == (400, True)


def test_a_form_without_its_token_says_that_nothing_was_saved(world):
    client = Client(enforce_csrf_checks=True)
    client.force_login(world.admin)

    response = client.post(reverse("accounts:body_add"))

    assert (response.status_code, "Nothing was saved" in response.text) == (403, True)


def test_a_server_error_shows_no_details(world, client_of, monkeypatch):
    monkeypatch.setattr(OrganisationDetail, "get_kind", lambda view: 1 / 0)
    client = client_of(world.admin)
    client.raise_request_exception = False

    response = client.get("/organisation/")

    assert (response.status_code, "Something went wrong" in response.text) == (500, True)
    assert "division" not in response.text
