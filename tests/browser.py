"""Fixtures for tests that drive the system's Chromium."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from emfreg.core.background import Threads

CHROMIUM_NAMES = ["chromium", "chromium-browser", "google-chrome"]
DESKTOP = {"width": 1366, "height": 850}
PHONE = {"width": 375, "height": 720}


@contextmanager
def launched_chromium():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    assert path, "Install Chromium, or set CHROMIUM to the path of its program."
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield browser
        browser.close()


@pytest.fixture
def chromium(live_server, monkeypatch):
    # Playwright runs an event loop in this thread, which Django would take for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with launched_chromium() as browser:
        yield browser


@pytest.fixture
def browse(chromium, live_server, settings, client_of):
    """`browse(user)` opens a tab signed in as that user, with background tasks running."""
    settings.BASE_URL = live_server.url
    script_errors = []

    def open_tab(user=None, viewport=DESKTOP):
        context = chromium.new_context(base_url=live_server.url, viewport=viewport)
        context.set_default_timeout(30_000)
        if user:
            cookie = client_of(user).cookies[settings.SESSION_COOKIE_NAME]
            context.add_cookies(
                [{"name": cookie.key, "value": cookie.value, "url": live_server.url}]
            )
        page = context.new_page()
        page.on("pageerror", lambda error: script_errors.append(error.message))
        page.on(
            "console",
            lambda line: "Content Security Policy" in line.text and script_errors.append(line.text),
        )
        return page

    threads = Threads()
    threads.start()
    yield open_tab
    threads.stop()
    assert script_errors == []
