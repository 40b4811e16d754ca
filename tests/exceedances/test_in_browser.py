from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from playwright.sync_api import expect

from emfreg.exceedances.models import Exceedance, Plan
from emfreg.rules.clock import start_of_day
from tests.surveys.builders import issue_protocol

pytestmark = pytest.mark.browser


def test_an_accident_from_the_stay_through_both_reports_to_the_completed_plan(world, browse):
    issue_protocol(world.place, "140 V/m")
    hygienist, inspector = browse(world.institute_reviewer), browse(world.authority_reviewer)
    officer = browse(world.staff)

    officer.goto(f"/stays/add/?workers={world.worker.pk}")
    yesterday = timezone.localdate() - timedelta(days=1)
    for name, typed in {"day": str(yesterday), "start": "8", "end": "10:30"}.items():
        officer.fill(f"[name={name}]", typed)
    officer.get_by_text("Exceptional stay,").click()
    officer.select_option("[name=exceptional_reason]", "accident")
    officer.get_by_role("button", name="Save", exact=True).click()

    officer.get_by_role("link", name="Exceedances", exact=True).click()
    officer.get_by_role("link", name=Exceedance.objects.get().days).click()
    officer.get_by_role("link", name="Report the exceedance").click()
    expect(officer.locator("[name=cause]")).to_have_value("Accident")
    officer.fill("[name=measures]", "An interlock was fitted.")
    officer.get_by_role("button", name="Report the exceedance").click()
    expect(officer.locator("h1")).to_contain_text("No agreed plan")
    for reviewer in (hygienist, inspector):
        reviewer.goto("/notices/")
        expect(reviewer.locator("main")).to_contain_text("Report of an exceedance")

    officer.get_by_role("link", name="Propose a plan").click()
    officer.get_by_role("button", name="Submit to the state authority").click()
    expect(officer.locator("h1")).to_contain_text("The plan awaits agreement")
    plan = Plan.objects.get()
    assert plan.free_shifts.count() == 2

    inspector.goto(plan.get_absolute_url())
    inspector.get_by_role("link", name="Open the submission").first.click()
    expect(inspector.locator("h1")).to_contain_text("Kováč")
    inspector.get_by_role("link", name="Decide").click()
    inspector.get_by_label("Approved").check()
    inspector.get_by_role("button", name="Send the decision").click()
    expect(inspector.locator("h1")).to_contain_text("Approved")
    officer.reload()
    expect(officer.locator("h1")).to_contain_text("Being made good")

    with time_machine.travel(start_of_day(plan.ends_on + timedelta(days=1))):
        later = browse(world.staff)
        later.goto(plan.get_absolute_url())
        expect(later.locator("h1")).to_contain_text("Made good")
        expect(later.locator("#steps")).to_contain_text("Kept: 2. Needed: 2.")
