import json
from datetime import date
from io import StringIO

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.urls import reverse

from emfreg.compliance import reports
from emfreg.compliance.reports.exposure import overview
from emfreg.documents.models import Document
from emfreg.ledger import services as ledger
from tests.approvals.builders import approved_rules
from tests.compliance.builders import issue_report, kinds, make_trouble
from tests.exceedances.builders import accident
from tests.exposure.builders import record_stay
from tests.faults.builders import phone_authority, remove_fault, report_fault
from tests.oversight.builders import order
from tests.pdfs import document_text, pdf_text
from tests.sources.builders import add_measure, add_task, do_task, record_change, submit_form
from tests.surveys.builders import issue_protocol
from tests.workers.builders import record_fitness
from tests.world import at, make_organisation


def findings_of(operator, year):
    figures = reports.compliance_report(operator, date(year, 1, 1), date(year, 12, 31)).figures
    return [
        {(each["kind"], each["since"]) for each in figures[key]}
        for key in ("open_findings", "closed_findings")
    ]


def test_a_past_year_shows_what_was_true_then(world):
    issue_protocol(world.place)
    approved_rules(world.source, on=date(2024, 2, 1))
    world.make_source("LATER", in_use_since=date(2025, 1, 1))
    still_open, _closed = findings_of(world.operator, 2023)
    assert ("no_operating_rules", "2020-01-01") in still_open
    assert "test_owed" not in {kind for kind, _since in still_open}
    still_open, closed = findings_of(world.operator, 2024)
    assert ("no_operating_rules", "2020-01-01") in closed - still_open
    assert ("no_operating_rules", "2020-01-01") not in set.union(*findings_of(world.operator, 2025))


def test_what_was_put_right_or_expired_within_the_year_is_listed(world):
    issue_protocol(world.place)
    record_change(world.source, at("2024-05-02 10:00"), "change")
    issue_protocol(world.place, measured_at="2024-05-06 10:00")
    do_task(add_task(world.source), date(2024, 2, 5))
    record_stay(world.worker, world.place, "2024-03-04 06:00")
    fault = report_fault(world.source, at("2024-06-03 08:00"))
    phone_authority(fault, at("2024-06-05 08:00"))
    remove_fault(fault, at("2024-06-06 08:00"))
    lapses = {
        ("test_owed", "2024-05-02"),
        ("notice_late", "2024-05-06"),
        ("maintenance_overdue", "2024-02-01"),
        ("stay_without_conditions", "2024-03-04"),
        ("fault_reported_late", "2024-06-03"),
        ("no_interim_measure", "2024-06-03"),
    }
    assert lapses <= findings_of(world.operator, 2024)[1]
    for year in (2023, 2025):
        assert not lapses & set.union(*findings_of(world.operator, year))


def test_people_exposed_and_the_collective_share(world):
    issue_protocol(world.place, "50 V/m")
    record_stay(world.worker, world.place, "2023-03-06 06:00", hours=7)
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=7)
    record_stay(world.make_worker("8"), world.place, "2024-04-01 06:00", hours=3.5)
    measure = add_measure(world.place, done_on=date(2024, 5, 1))
    year = overview(date(2024, 1, 1), date(2024, 12, 31))
    assert [(each.people, each.collective_text) for each in year.periods] == [
        (1, "50 %"),
        (2, "75 %"),
    ]
    assert [(each.label, each.time) for each in year.months] == [("03/2024", 7), ("04/2024", 3.5)]
    assert year.measures == [measure]


def test_the_pdf_has_the_chain_head_and_no_names(world):
    with time_machine.travel(at("2024-04-01 10:00")):
        make_trouble(world)
        order(world, world.worker.exceedances.get())
    head = ledger.head(world.operator.pk)
    printed = document_text(issue_report(world.operator))
    assert "The source runs without approved operating rules." in printed
    assert "An ordered measure is past its deadline." in printed
    assert "Duties under today's acts" in printed
    assert "Worker no. 007" in printed
    assert "140 %" in printed
    assert head.hash in printed
    assert "Kováč" not in printed


def test_a_reviewer_of_one_site_opens_only_the_report_on_that_site(world, client_of):
    body = make_organisation("elsewhere", is_institute=True, is_authority=True)
    world.make_source("FAR", site=world.make_site("Branch", institute=body, authority=body))
    make_trouble(world)
    whole, own = issue_report(world.operator), issue_report(world.operator, site=world.site)
    client = client_of(world.institute_reviewer)
    assert client.get(whole.get_absolute_url()).status_code == 404
    assert client.get(own.get_absolute_url()).status_code == 200
    assert [row.record for row in client.get("/reports/").context["table"].rows] == [own]
    assert "FAR" not in document_text(own)
    for url in ("/", "/findings/", "/operators/", f"/operators/{world.operator.pk}/"):
        assert "FAR" not in client.get(url).text


def test_the_risk_work_report_is_drafted_and_its_handing_in_recorded(world, client_of):
    record_fitness(world.make_worker("1", work_category=3, job="Zvárač"), date(2024, 5, 1))
    world.make_worker("2", work_category=3, job="Zvárač", ended_on=date(2024, 12, 30))
    world.make_worker("3", work_category=2, job="Majster")
    client = client_of(world.staff)
    submit_form(client, reverse("compliance:risk_report"), year=2024)
    printed = document_text(Document.objects.get(kind="risk_report"))
    assert "Zvárač 3 1 Total 1" in printed
    assert "Fit 1" in printed
    url = reverse("compliance:risk_filing")
    assert "had not ended" in submit_form(client, url, year=2024, filed_on="1. 12. 2024").text
    assert submit_form(client, url, year=2024, filed_on="10. 1. 2025").status_code == 302
    assert "risk_report_overdue" not in kinds("2025-02-01 10:00")


def test_the_report_command_writes_the_issued_pdf(world, tmp_path):
    accident(world)
    path = tmp_path / "report.pdf"
    call_command(
        "report", "acme", "--year=2024", f"--output={path}", "--language=sk", stdout=StringIO()
    )
    printed = pdf_text(path.read_bytes())
    assert "Správa o plnení povinností" in printed
    assert "§ 5 ods. 3 písm. a)" in printed


@pytest.mark.parametrize(
    ("operator", "year", "output", "said"),
    [
        ("nobody", 2024, "r.pdf", "no operator"),
        ("acme", 9999, "r.pdf", "The year must be"),
        ("acme", 2024, "missing/r.pdf", "no directory"),
    ],
)
def test_a_refused_command_issues_nothing(world, tmp_path, operator, year, output, said):
    assert world.operator
    with pytest.raises(CommandError, match=said):
        call_command("report", operator, f"--year={year}", f"--output={tmp_path / output}")
    assert not Document.objects.exists()


def test_the_findings_command(world):
    assert world.source
    out = StringIO()
    call_command("findings", "acme", "--json", stdout=out)
    clauses = [each["clause"] for each in json.loads(out.getvalue())]
    assert sorted(clauses) == ["5(1)", "5(2)", "5(3)(a)", "5(3)(b)", "5(3)(b)", "534/2007 § 4"]
