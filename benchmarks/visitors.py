"""A signed-in user of one of the benchmark's own servers."""

import html
import re
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode

_FORM = re.compile(r'<form[^>]*method="post"[^>]*action="([^"]*)"[^>]*>(.*?)</form>', re.DOTALL)
_HIDDEN = re.compile(r'<input type="hidden" name="([^"]*)" value="([^"]*)"')


class RefusedError(Exception):
    pass


class Visitor:
    def __init__(self, port: int, session: str) -> None:
        self._port, self._cookies = port, SimpleCookie({"sessionid": session})
        self._page = ""

    def open(self, path: str) -> None:
        self._page = self._request("GET", path, expected=200)

    def press(self, button: str) -> None:
        """Send the form of the button with this id, and open the page that it leads to."""
        for action, form in _FORM.findall(self._page):
            if f'id="{button}"' in form:
                body = urlencode(_HIDDEN.findall(form))
                return self.open(self._request("POST", html.unescape(action), body, expected=302))
        raise RefusedError(f"The page offers no {button}.")

    def _request(self, method: str, path: str, body: str = "", *, expected: int) -> str:
        """The page, or the address redirected to."""
        headers = {
            "Cookie": "; ".join(f"{name}={each.value}" for name, each in self._cookies.items()),
            "Content-Type": "application/x-www-form-urlencoded",
        }
        connection = HTTPConnection("127.0.0.1", self._port, timeout=120)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            page = response.read().decode()
        finally:
            connection.close()
        if response.status != expected:
            raise RefusedError(f"{method} {path} gave {response.status}.")
        for cookie in response.headers.get_all("Set-Cookie", []):
            self._cookies.load(cookie)
        return response.headers.get("Location", page)
