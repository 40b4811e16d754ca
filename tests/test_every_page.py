"""Each page of the route table in Slovak: accessible, fit for a phone, and free of raw codes."""

import re
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.staticfiles import finders
from django.db import transaction
from django.test import Client

from tests.browser import DESKTOP, PHONE, launched_chromium
from tests.routing import all_routes
from tests.world import World

pytestmark = [pytest.mark.browser, pytest.mark.django_db]

VISITORS = ["admin", "institute_reviewer", "authority_reviewer", "worker_user"]
RAW_CODE = re.compile(r"\bNone\b|%\(|\{[{%]|object \(|<django|\b[a-z]+\.[a-z]+:\d+")


def app_of(route):
    return route.name.partition(":")[0] if ":" in route.name else "accounts"


def html_of(route):
    """None for what is not a page, such as a file."""
    with transaction.atomic():
        world, client = World(), Client()
        url = route.url(world)
        if "signed_out" not in route.allowed:
            user = getattr(world, next(name for name in VISITORS if name in route.allowed))
            user.language = "sk"
            user.save()
            client.force_login(user)
        response = client.get(url)
        transaction.set_rollback(True)
    is_page = response.status_code == 200 and response["Content-Type"].startswith("text/html")
    return response.text if is_page else None


def serve(pages):
    def answer(request):
        path = urlsplit(request.request.url).path
        if path[1:] in pages:
            request.fulfill(body=pages[path[1:]], content_type="text/html; charset=utf-8")
        elif path.startswith("/static/"):
            request.fulfill(path=finders.find(path.removeprefix("/static/")))
        else:
            request.fulfill(status=204)

    return answer


def faults_of(page):
    page.set_viewport_size(DESKTOP)
    for violation in Axe().run(page).response["violations"]:
        if violation["impact"] in ("serious", "critical"):
            yield f"{violation['id']}: {violation['nodes'][0]['html']}"
    yield from RAW_CODE.findall(page.inner_text("body"))
    page.set_viewport_size(PHONE)
    if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
        yield "wider than a phone"


@pytest.mark.parametrize("app", sorted(set(map(app_of, all_routes()))))
def test_pages_have_no_serious_fault(app):
    routes = [route for route in all_routes() if app_of(route) == app and route.allowed]
    pages = {route.name: html for route in routes if (html := html_of(route))}
    assert pages

    faults = []
    with launched_chromium() as browser:
        page = browser.new_page()
        page.route("**/*", serve(pages))
        for name in pages:
            page.goto(f"http://localhost/{name}")
            faults += [f"{name}: {fault}" for fault in faults_of(page)]
    assert faults == []
