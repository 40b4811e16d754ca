"""No value in a form or an address gives a server error."""

from html.parser import HTMLParser

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.utils import timezone

from tests.routing import all_routes

HUGE = "9" * 30
PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))
#: What goes into each kind of field. The others get a fair value, so that the junk reaches the
#: services and is not hidden behind an error in another field.
JUNK = [
    {"text": "", "number": "", "date": "", "moment": "", "choice": "", "file": ""},
    {"text": "a\0b", "number": "NaN", "date": "31. 12. 9999", "moment": "1. 1. 0001 0:00"},
    {"choice": HUGE, "hidden": HUGE},
    {"text": "ž" * 5000, "file": PICTURE},
    {"number": "1" + "0" * 308, "date": "1. 1. 1900", "moment": "1. 1. 1900 0:00"},
    {"number": "0", "date": "31. 12. 2199", "moment": "31. 12. 2199 23:59"},
]
QUERY_JUNK = ["x²", HUGE, "9999-12-31", "0001-01-01T00:00:00+01:00"]
QUERY_NAMES = [
    "page",
    "sort",
    "next",
    "before",
    "after",
    "at",
    "on",
    "worker",
    "workers",
    "place",
    "site",
    "source",
    "sources",
]


class Fields(HTMLParser):
    """The kind and offered value of each field in the main part of a page."""

    def __init__(self, html):
        super().__init__()
        self.found, self.posts, self._select = {}, False, None
        self.feed(html[html.find("<main") :])

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, value = given.get("name"), given.get("value") or ""
        if tag == "form":
            self.posts |= given.get("method") == "post"
        elif tag == "select":
            self._select = name
        elif tag == "option" and value:
            self._choice(self._select, value, "selected" in given)
        elif name and given.get("type") in ("radio", "checkbox"):
            self._choice(name, value or "on", "checked" in given)
        elif name and tag in ("input", "textarea"):
            self.found[name] = self._kind(given), value

    def _choice(self, name, value, is_chosen):
        if is_chosen or name not in self.found:
            self.found[name] = "choice", value

    @staticmethod
    def _kind(given):
        if given.get("type") in ("hidden", "file"):
            return given["type"]
        if picker := given.get("data-picker"):
            return "date" if picker == "date" else "moment"
        is_number = given.get("type") == "number" or "input-short" in given.get("class", "")
        return "number" if is_number or "inputmode" in given else "text"

    def filled(self, junk):
        now = timezone.localtime()
        fair = {"text": "abc", "number": "1", "file": b"a;b\n1;2\n", "hidden": ""}
        fair |= {"date": f"{now:%d.%m.%Y}", "moment": f"{now:%d.%m.%Y %H:%M}"}
        data = {}
        for name, (kind, offered) in self.found.items():
            value = junk.get(kind, offered or fair.get(kind))
            data[name] = SimpleUploadedFile("a.csv", value) if isinstance(value, bytes) else value
        return data


@pytest.mark.parametrize("route", all_routes(), ids=lambda route: route.name)
def test_junk_gives_no_server_error(route, world, client_of):
    """The test client raises whatever a view raises."""
    url = route.url(world)
    client = client_of(getattr(world, min(route.allowed, default="admin")))
    page = client.get(url)
    fields = Fields("" if page.streaming else page.content.decode(errors="replace"))
    for junk in QUERY_JUNK if fields.found else QUERY_JUNK[:2]:
        query = dict.fromkeys([*QUERY_NAMES, *fields.found], junk)
        assert client.get(url, query).status_code < 500
    for junk in JUNK if fields.posts or page.status_code == 405 else ():
        with transaction.atomic():
            assert client.post(url, fields.filled(junk)).status_code < 500
            transaction.set_rollback(True)
