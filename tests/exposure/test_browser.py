import pytest
from playwright.sync_api import expect

from emfreg.exposure.models import Stay

pytestmark = pytest.mark.browser


def test_crew_is_found_ticked_and_recorded(world, protocol, browse):
    for number, crew in enumerate(["Nočná", "Nočná", "Ranná"]):
        world.make_worker(str(number), crew=crew)
    page = browse(world.staff)
    page.goto("/stays/add/")
    page.get_by_label("Name, number or crew").fill("nocna")
    expect(page.locator(".roster label:visible")).to_have_count(2)
    page.get_by_role("button", name="Tick all shown").click()
    for name, typed in {"day": "4. 3. 2024", "start": "22", "end": "2"}.items():
        page.fill(f"[name={name}]", typed)
    page.keyboard.press("Enter")
    expect(page.locator("#saved")).to_contain_text("2 stays were recorded")
    assert [stay.hours for stay in Stay.objects.all()] == [4, 4]
