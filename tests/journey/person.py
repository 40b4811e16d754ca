"""Someone at a browser, who knows the pages only by what they say."""

import re

from django.utils import translation
from playwright.sync_api import expect

from tests.pdfs import pdf_text

#: Long enough for a PDF on a busy machine.
PATIENCE_MS = 120_000


def sk(label):
    """The Slovak of an English label, or of (context, label). Typed data stays as it is."""
    with translation.override("sk"):
        if isinstance(label, tuple):
            return translation.pgettext(*label)
        return translation.gettext(label)


def named(label):
    """The whole label, but for a first capital, a star of a required field or a count."""
    return re.compile(rf"^\s*{re.escape(sk(label))}\s*(\*|\S+: \d+)?\s*$", re.IGNORECASE)


def file(name, content=b"%PDF-1.4 scan"):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


class Person:
    def __init__(self, page):
        self.page = page
        self.main = page.get_by_role("main")

    def go(self, entry, *labels):
        """Choose from the menu, then click on."""
        menu = self.page.get_by_role("navigation", name=sk("Menu"))
        self._follow(menu.get_by_role("link", name=named(entry)))
        self.click(*labels)

    def click(self, *labels, beside=None):
        """`beside` is a text in the same line of a list or table."""
        for label in labels:
            self.open(named(label), beside)

    def open(self, part_of_name, beside=None):
        area = self.main.locator("li, tr").filter(has_text=sk(beside)) if beside else self.main
        self._follow(area.get_by_role("link", name=part_of_name))

    def press(self, label):
        self.main.get_by_role("button", name=named(label)).click()

    def fill(self, answers):
        """Where rows repeat a label, the first row is filled."""
        for label, answer in answers.items():
            field = self.main.get_by_label(named(label)).first
            if isinstance(answer, dict):
                field.set_input_files(answer)
            elif field.evaluate("field => field.tagName") == "SELECT":
                options = field.get_by_role("option").filter(has_text=sk(answer))
                field.select_option(options.first.get_attribute("value"))
            else:
                field.fill(answer)

    def send(self, answers=None, *, tick=(), button="Save"):
        for label in tick:
            self.main.get_by_label(named(label)).check()
        self.fill(answers or {})
        self._follow(self.main.get_by_role("button", name=named(button)))
        assert self.main.locator(".alert-danger, .invalid-feedback").all_inner_texts() == []

    def sees(self, *texts):
        for text in texts:
            expect(self.main).to_contain_text(sk(text))

    def does_not_see(self, text):
        assert sk(text) not in self.main.inner_text()

    def read_pdf(self):
        """A PDF that is not ready yet has a page that waits for it."""
        link = self.main.get_by_role("link", name=named("Open the PDF"))
        response = self.page.request.get(link.get_attribute("href", timeout=PATIENCE_MS))
        if response.headers["content-type"] == "application/pdf":
            return pdf_text(response.body())
        self._follow(link)
        return self.read_pdf()

    def _follow(self, control):
        with self.page.expect_navigation():
            control.first.click()
