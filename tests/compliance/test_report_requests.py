from datetime import date, timedelta

import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone

from emfreg.compliance import tasks
from emfreg.compliance.models import ReportRequest
from emfreg.compliance.reports import request_report, requests
from emfreg.documents.models import Document
from tests.sources.builders import submit_form

YEAR = date(2024, 1, 1), date(2024, 12, 31)


def test_the_form_refuses_a_period_that_makes_no_sense(world, client_of):
    client, url = client_of(world.staff), reverse("compliance:report")
    assert "at most three years" in submit_form(client, url, first_day="1. 1. 2001").text
    next_year = timezone.localdate().year + 1
    ahead = {"first_day": f"1. 1. {next_year}", "last_day": f"2. 1. {next_year}"}
    assert "in the future" in submit_form(client, url, **ahead).text
    assert not ReportRequest.objects.exists()


def test_the_page_shows_progress_and_then_leads_to_the_report(world, client_of):
    world.staff.language = "sk"
    world.staff.save()
    client = client_of(world.staff)
    progress = submit_form(client, reverse("compliance:report")).url
    assert "<progress" in client.get(progress).text
    assert progress in client.get(reverse("compliance:reports")).text
    assert not Document.objects.exists()

    tasks.issue_reports()
    tasks.issue_reports()

    report = Document.objects.get()
    assert (report.kind, report.language, report.entered_by) == ("report", "sk", world.staff)
    assert client.get(progress).url == report.get_absolute_url()
    polled = client.get(progress, headers={"HX-Request": "true"})
    assert polled["HX-Redirect"] == report.get_absolute_url()
    assert progress not in client.get(reverse("compliance:reports")).text


@pytest.mark.parametrize(("breaks", "reports"), [(2, 1), (3, 0)])
def test_a_report_that_is_cut_off_is_tried_three_times(world, monkeypatch, breaks, reports):
    def die(*args):
        raise SystemExit

    asked = request_report(world.operator, *YEAR, by=world.staff)
    with monkeypatch.context() as patch:
        patch.setattr(requests, "compliance_report", die)
        for _attempt in range(breaks):
            with pytest.raises(SystemExit):
                tasks.issue_reports()
    tasks.issue_reports()
    asked.refresh_from_db()
    assert (Document.objects.count(), asked.has_failed) == (reports, not reports)


def test_a_failed_report_says_so_and_holds_up_no_other(world, client_of, monkeypatch):
    gather = requests.compliance_report

    def fail_at_a_site(operator, first_day, last_day, site):
        if site:
            raise RuntimeError
        return gather(operator, first_day, last_day)

    monkeypatch.setattr(requests, "compliance_report", fail_at_a_site)
    failing = request_report(world.operator, *YEAR, world.site, by=world.staff)
    request_report(world.operator, *YEAR, by=world.staff)
    with pytest.raises(ExceptionGroup):
        tasks.issue_reports()
    assert Document.objects.count() == 1
    page = client_of(world.staff).get(failing.get_absolute_url()).text
    assert "No report was issued." in page
    assert f"first_day=2024-01-01&amp;last_day=2024-12-31&amp;site={world.site.pk}" in page


def test_only_finished_requests_are_forgotten(world):
    request_report(world.operator, *YEAR, by=world.staff)
    tasks.issue_reports()
    waiting = request_report(world.operator, *YEAR, by=world.staff)
    with time_machine.travel(timezone.now() + timedelta(days=2)):
        tasks.forget_report_requests()
    assert list(ReportRequest.objects.all()) == [waiting]
    assert Document.objects.count() == 1
