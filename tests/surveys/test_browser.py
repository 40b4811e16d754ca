import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.surveys.builders import make_draft, upload

pytestmark = pytest.mark.browser


def test_a_window_is_dragged_and_readings_are_typed_by_keyboard(world, browse):
    assert world.place
    draft = make_draft(world.source)
    page = browse(world.staff)
    page.goto(reverse("surveys:take_readings", args=[upload(draft).pk]))

    plot = page.locator("[data-stops]")
    plot.hover(position={"x": 560, "y": 100})
    page.mouse.down()
    plot.hover(position={"x": 645, "y": 100})
    page.mouse.up()
    expect(page.locator("#id_rows-0-start")).to_have_value("23. 4. 2024 10:10")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#readings")).to_contain_text("2 samples")

    page.goto(reverse("surveys:add_readings", args=[draft.pk], query={"place": world.place.pk}))
    page.locator("#id_rows-0-rms").focus()
    for level in ("10", "12", "11", "20"):
        page.keyboard.type(f"{level}\n")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#readings tbody tr")).to_have_count(5)
    expect(page.locator("#results")).to_contain_text("45.7 %")
