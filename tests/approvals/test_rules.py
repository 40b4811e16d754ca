from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from emfreg.approvals import comparison, queries, services
from emfreg.approvals.models import OperatingRules
from tests.approvals.builders import approved_revision, approved_rules, draft_rules, scan
from tests.documents.builders import attach


def in_force(source, day):
    return queries.rules_history([source.operator_id]).in_force(source.pk, day)


def test_rules_need_every_section_or_a_file(world):
    rules = draft_rules(world.source, procedures="")
    with pytest.raises(ValidationError, match="fill in: work procedures"):
        services.submit_rules(rules, by=None)

    attach(rules)

    assert services.submit_rules(rules, by=None).body == world.institute


def test_submitted_rules_and_their_files_do_not_change(world):
    stale = draft_rules(world.source)
    services.submit_rules(stale, by=None)

    with pytest.raises(ValidationError, match="Make a new version"):
        services.save_rules(stale, [world.source], by=None)
    with pytest.raises(ValidationError):
        attach(OperatingRules.objects.get())


def test_rules_cover_one_site(world):
    elsewhere = world.make_source("W2", site=world.make_site("Branch"))

    with pytest.raises(ValidationError, match="one site"):
        draft_rules(world.source, elsewhere)


def test_a_version_holds_from_its_approval_until_the_next(world):
    other = world.make_source("W2")
    first = approved_rules(world.source, other, on=date(2021, 1, 1))
    second = approved_revision(first, date(2022, 1, 1), sources=[world.source])

    days = [date(2020, 12, 31), date(2021, 1, 1), date(2021, 12, 31), date(2022, 1, 1)]
    assert [in_force(world.source, day) for day in days] == [None, first, first, second]
    assert in_force(other, date(2022, 1, 1)) is None


def test_a_new_version_is_shown_against_the_last(world, client_of):
    draft = services.revise_rules(approved_rules(world.source, measures="Keep 1 m away."), by=None)
    draft.measures = "Keep <2> m away."
    services.save_rules(draft, [world.source], by=None)

    assert [heading for heading, _ in comparison.changes(draft.previous, draft)] == [
        "protective measures"
    ]
    page = client_of(world.staff).get(draft.get_absolute_url()).text
    assert "Keep <del>1 </del><ins>&lt;2&gt; </ins>m away." in page


def test_reviewers_do_not_see_a_draft(world, client_of):
    client, draft = client_of(world.institute_reviewer), draft_rules(world.source)

    assert client.get(draft.get_absolute_url()).status_code == 404
    assert draft.title not in client.get(world.source.get_absolute_url()).text


def test_a_draft_can_be_discarded(world, client_of):
    draft = draft_rules(world.source)
    attach(draft)

    client_of(world.staff).post(reverse("approvals:discard", args=[draft.pk]))

    assert not OperatingRules.objects.exists()


def test_paper_rules_take_one_screen(world, client_of):
    typed = {"title": "Shop", "sources": [world.source.pk], "decided_on": "1. 2. 2019"}
    files = {"file": scan("rules.pdf"), "scan": scan()}

    client = client_of(world.staff)
    client.post(reverse("approvals:rules_paper"), typed | files)

    assert in_force(world.source, date(2019, 2, 1)).title == "Shop"
    assert "In force" in client.get(reverse("approvals:rules")).text
