import pytest
from django.urls import reverse
from playwright.sync_api import expect

from emfreg.door.models import CheckIn
from emfreg.exposure.models import Stay
from tests.browser import PHONE
from tests.door.builders import check_in, open_door

pytestmark = pytest.mark.browser


def test_from_the_sign_through_sign_in_to_a_stay(world, browse, client_of, clock):
    place, user = open_door(world), world.worker_user
    user.set_password("a long enough password")
    user.save()
    url = client_of(world.staff).get(reverse("door:sign", args=[place.pk])).context["url"]

    phone = browse(viewport=PHONE)
    phone.goto(url)
    phone.fill("[name=login]", user.email)
    phone.fill("[name=password]", "a long enough password")
    phone.keyboard.press("Enter")
    phone.wait_for_url(url)
    expect(phone.get_by_role("heading", name="You may enter")).to_be_visible()
    expect(phone.get_by_role("button", name="Check in")).to_be_in_viewport()
    assert phone.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    phone.get_by_role("button", name="Check in").dblclick()
    phone.get_by_role("heading", name="You are inside").wait_for()
    assert CheckIn.objects.get().is_inside

    clock("09:00")
    phone.get_by_role("button", name="Check out").click()
    phone.get_by_text("A stay of 1 h is recorded.").wait_for()
    assert Stay.objects.get().hours == 1


def test_the_countdown_survives_sleep_and_follows_the_server(world, browse, clock):
    check_in(world.worker, open_door(world))
    phone = browse(world.worker_user, PHONE)
    phone.clock.set_fixed_time("2024-03-05T07:00:00Z")
    phone.goto(reverse("door:me"))
    timer, stale = phone.get_by_role("timer"), phone.get_by_text("There is no connection")
    expect(timer).to_have_text("3 h 30 min")

    phone.context.set_offline(True)
    phone.clock.set_fixed_time("2024-03-05T10:10:00Z")
    expect(timer).to_have_text("20 min")
    expect(stale).to_be_visible()
    phone.clock.set_fixed_time("2024-03-05T10:30:00Z")
    expect(phone.get_by_text("The time is up.")).to_be_visible()

    clock("2024-03-05 09:00")
    phone.context.set_offline(False)
    expect(timer).to_have_text("2 h 30 min", timeout=30_000)
    expect(stale).to_be_hidden()
