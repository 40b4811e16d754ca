import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.api.builders import make_token


@pytest.mark.browser
def test_the_reference_works_under_the_security_policy(world, browse, live_server):
    page, asked = browse(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/docs")
    page.get_by_role("button", name="Authorize").first.wait_for()
    faults = Axe().run(page).response["violations"]
    assert [each["id"] for each in faults if each["impact"] in ("serious", "critical")] == []
    page.get_by_role("button", name="Authorize").first.click()
    page.locator(".modal-ux input").fill(make_token(world.staff)[1])
    page.get_by_label("Apply credentials").click()
    page.get_by_role("button", name="Close", exact=True).last.click()
    page.get_by_role("link", name="Token", exact=True).click()
    page.get_by_text("Check Token").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    page.get_by_text('"Acme"').wait_for()
    assert all(url.startswith((live_server.url, "data:", "blob:")) for url in asked)
