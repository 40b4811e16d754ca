"""A form opened from a stale page or a bookmark says at once that its record is closed."""

import pytest
from django.urls import reverse

from emfreg.approvals import services as approvals
from emfreg.door import services as door
from emfreg.exceedances import services as exceedances
from emfreg.ledger import services as ledger
from emfreg.oversight import services as oversight
from emfreg.surveys import services as surveys
from tests.approvals.builders import approved_rules, draft_rules
from tests.door.builders import check_in, open_door
from tests.exceedances.builders import accident, public_exceedance
from tests.exposure.builders import record_stay
from tests.faults.builders import remove_fault, report_fault
from tests.oversight.builders import ask
from tests.surveys.builders import issue_protocol, schedule
from tests.world import at


def removed_fault(world):
    fault = report_fault(world.source, at("2024-03-04 06:00"))
    remove_fault(fault, at("2024-03-05 06:00"))
    return fault


def issued_protocol(world):
    return issue_protocol(world.place)


def issued_reading(world):
    return issue_protocol(world.place).readings.first()


def withdrawn_protocol(world):
    return surveys.withdraw_protocol(issue_protocol(world.place), "A mistake", by=None)


def cancelled_test(world):
    return surveys.cancel_test(schedule(world.source), "Illness", by=None)


def rules_in_force(world):
    return approved_rules(world.source)


def withdrawn_submission(world):
    submission = approvals.submit_rules(draft_rules(world.source), by=None)
    approvals.withdraw(submission, "A mistake", by=None)
    return submission


def closed_question(world):
    thread = ask(world)
    oversight.close(thread, by=None)
    return thread


def cancelled_stay(world):
    stay = record_stay(world.worker, world.place)
    ledger.cancel(stay, "A mistake", by=None)
    return stay


def withdrawn_exceedance(world):
    exceedance = accident(world)
    ledger.cancel(world.worker.stays.get(), "A mistake", by=None)
    return exceedance


def withdrawn_public_exceedance(world):
    return exceedances.withdraw_public_exceedance(public_exceedance(world), "A mistake", by=None)


def closed_check_in(world):
    entry = check_in(world.worker, open_door(world), hours_ago=1)
    door.settle_without_stay(entry, "Never went in", by=None)
    return entry


CASES = [
    (removed_fault, "faults", "measure removal_date remove withdraw", "already been removed"),
    (issued_protocol, "surveys", "edit_protocol issue discard add_readings upload", "no longer"),
    (issued_reading, "surveys", "change_reading remove_reading", "no longer a draft"),
    (withdrawn_protocol, "surveys", "correct withdraw", "is not in force"),
    (cancelled_test, "surveys", "move cancel", "was cancelled"),
    (rules_in_force, "approvals", "rules_edit submit discard", "do not change"),
    (withdrawn_submission, "approvals", "paper withdraw", "decided or withdrawn"),
    (closed_question, "oversight", "answer", "already closed"),
    (cancelled_stay, "exposure", "stay_correct", "corrected or cancelled"),
    (withdrawn_exceedance, "exceedances", "report plan", "has been withdrawn"),
    (
        withdrawn_public_exceedance,
        "exceedances",
        "public_edit public_withdraw discuss measure",
        "has been withdrawn",
    ),
    (closed_check_in, "door", "settle", "already closed"),
]


@pytest.mark.parametrize(("close", "app", "names", "cause"), CASES)
def test_the_form_leads_back_with_the_cause(world, client_of, close, app, names, cause):
    record, client = close(world), client_of(world.staff)
    for name in names.split():
        page = client.get(reverse(f"{app}:{name}", args=[record.pk]), follow=True)
        assert page.redirect_chain == [(record.get_absolute_url(), 302)], name
        assert page.status_code == 200, name
        assert [cause in str(each) for each in page.context["messages"]] == [True], name


def test_what_was_typed_before_the_record_closed_stays_on_the_page(world, client_of):
    url = reverse("oversight:answer", args=[closed_question(world).pk])
    page = client_of(world.staff).post(url, {"text": "A long and careful answer"}).text
    assert "already closed" in page
    assert "A long and careful answer" in page
