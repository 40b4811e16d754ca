from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from emfreg.accounts import services as accounts
from emfreg.accounts.queries import actor_for
from emfreg.approvals import queries, services
from emfreg.approvals.models import OpinionRequest, Submission
from emfreg.core.access import Role
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Notice
from tests.approvals.builders import agreed_regime, approve_on_paper, decide, draft_rules, scan
from tests.sources.builders import submit_form


@pytest.fixture
def submission(world):
    return services.submit_rules(draft_rules(world.source), by=world.staff)


def test_each_side_is_told(world, submission):
    decide(submission, world.institute_reviewer, "returned", comment="Add the durations.")

    asked, answered = Notice.objects.order_by("pk")
    assert (asked.recipient, answered.recipient) == (world.institute, world.operator)
    assert "Add the durations." in answered.body


def test_rules_wait_for_the_institute_and_an_opinion_for_the_authority(world, submission):
    opinion = services.request_opinion(OpinionRequest(), [world.source], by=world.staff)

    assert list(queries.waiting_for(actor_for(world.institute_reviewer))) == [submission]
    assert list(queries.waiting_for(actor_for(world.authority_reviewer))) == [opinion]
    with pytest.raises(ValidationError, match="Only Institute can decide"):
        decide(submission, world.authority_reviewer)


def test_the_list_narrows_to_what_waits(world, submission, client_of):
    opinion = services.request_opinion(OpinionRequest(), [world.source], by=world.staff)
    agreed_regime(world.place)

    def waiting(user):
        page = client_of(user).get(reverse("approvals:submissions"), {"show": "waiting"})
        return set(page.context["table"].data)

    assert waiting(world.staff) == {submission, opinion}
    assert waiting(world.institute_reviewer) == {submission}


def test_nobody_approves_their_own_submission(world, submission):
    accounts.add_member(world.staff, world.institute, Role.INSTITUTE, by=None)

    with pytest.raises(ValidationError, match="a colleague must decide"):
        decide(submission, world.staff)


def test_a_submission_is_decided_once(world, submission):
    services.withdraw(submission, "Sent too early", by=world.staff)

    with pytest.raises(ValidationError, match="already been decided"):
        decide(submission, world.institute_reviewer)


def test_a_refusal_needs_its_reasons(world, client_of, submission):
    url = reverse("approvals:decide", args=[submission.pk])

    response = submit_form(client_of(world.institute_reviewer), url, outcome="rejected")

    assert response.context["form"].errors == {"comment": ["Tell the operator why."]}


def test_the_operator_cannot_cancel_a_reviewers_decision(world, client_of, submission):
    decision = decide(submission, world.institute_reviewer, "rejected", comment="Unsafe.")

    url = reverse("ledger:cancel", args=[decision.key])
    assert client_of(world.admin).post(url, {"reason": "We disagree"}).status_code == 404


def test_a_paper_decision_is_labelled_and_can_be_taken_back(world, client_of, submission):
    decision = approve_on_paper(submission)
    page = client_of(world.institute_reviewer).get(submission.get_absolute_url()).text
    assert "Approved (on paper)" in page
    assert "scan.pdf" in page

    ledger.cancel(decision, "The wrong letter", by=world.staff)

    assert list(queries.waiting_for(actor_for(world.institute_reviewer))) == [submission]


def test_an_opinion_on_paper_takes_one_screen_and_sends_nothing(world, client_of):
    client, url = client_of(world.staff), reverse("approvals:opinion_add")
    typed = {"sources": [world.source.pk], "way": "paper", "decided_on": "3. 5. 2021"}
    assert list(client.post(url, typed).context["form"].errors) == ["scan"]

    client.post(url, typed | {"scan": scan()})

    assert not queries.opinions([world.source.pk], date(2021, 5, 2))
    assert list(queries.opinions([world.source.pk], date(2021, 5, 3))) == [world.source.pk]
    assert not Notice.objects.exists()


def test_a_proposed_regime_leaves_the_agreed_one_standing(world, client_of):
    agreed = agreed_regime(world.place).parent
    url = reverse("approvals:regime_add", args=[world.place.pk])
    submit_form(client_of(world.staff), url, terms="Anyone may enter.")
    today = timezone.localdate()
    assert queries.regimes([world.place.pk], today) == {world.place.pk: agreed}

    decide(Submission.objects.first(), world.authority_reviewer)

    assert queries.regimes([world.place.pk], today)[world.place.pk].terms == "Anyone may enter."
