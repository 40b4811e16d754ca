import re
from email.message import Message
from http.cookiejar import CookieJar
from io import BytesIO
from typing import NamedTuple
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener
from urllib.response import addinfourl

from django.urls import reverse

from tests.installations import PATIENCE

PASSWORD = "tri slivky na konari"
HIDDEN_FIELD = re.compile(r'<input type="hidden" name="(\w+)" value="([^"]*)"')


class Answer(NamedTuple):
    status: int
    path: str
    headers: object
    content: bytes

    @property
    def text(self):
        return self.content.decode()


class Visitor:
    """Talks HTTP to a real server, keeping cookies and following redirects."""

    def __init__(self, origin, *handlers, headers=(), session=None):
        self.origin, cookies = origin, CookieJar()
        if session:
            given = Message()
            given["Set-Cookie"] = f"sessionid={session}; Path=/"
            cookies.extract_cookies(addinfourl(BytesIO(), given, origin), Request(origin))
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(cookies), *handlers)
        self._opener.addheaders = [("Origin", origin), *headers]

    def get(self, path):
        return self._open(path)

    def submit(self, path, **typed):
        return self.fill(path, **typed)()

    def fill(self, path, **typed):
        """Open a form and fill it in. Calling the result sends it."""
        fields = dict(HIDDEN_FIELD.findall(self.get(path).text)) | typed
        return lambda: self._open(path, urlencode(fields, doseq=True).encode())

    def sign_in(self, email, password=PASSWORD):
        return self.submit(reverse("account_login"), login=email, password=password)

    def assets_of(self, page):
        return [self.get(path) for path in re.findall(r'"(/static/[^"]+)"', page.text)]

    def _open(self, path, data=None):
        try:
            response = self._opener.open(
                Request(urljoin(self.origin, path), data), timeout=PATIENCE
            )
        except HTTPError as error:
            response = error
        with response:
            path = urlsplit(response.url).path
            return Answer(response.status, path, response.headers, response.read())
