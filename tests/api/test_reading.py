import hashlib
import json
from datetime import date
from pathlib import Path

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from emfreg.api.v1.catalogue import RESOURCES
from emfreg.core.models import Record
from emfreg.core.registry import models_of
from tests.api.builders import Api
from tests.approvals import builders as approvals
from tests.documents.builders import attach
from tests.exceedances import builders as exceedances
from tests.exposure.builders import daily_rows, import_rows, record_stay
from tests.faults import builders as faults
from tests.keeping import builders as keeping
from tests.oversight import builders as oversight
from tests.sources import builders as sources
from tests.surveys import builders as surveys
from tests.transfer import builders as transfer
from tests.workers import builders as workers
from tests.world import at


def fill(world):
    source, place, worker = world.source, world.place, world.worker
    surveys.schedule(source)
    surveys.issue_protocol(place, "60 V/m")
    surveys.upload(surveys.make_draft(source))
    for add in (sources.plan_building, approvals.favourable_opinion, approvals.approve_type):
        add(source)
    for add in (sources.record_sign, sources.add_measure, approvals.agreed_regime):
        add(place)
    sources.add_plan(world.site, source)
    sources.do_task(sources.add_task(source), date(2024, 1, 2))
    sources.check_shielding(source, at("2024-01-02 08:00"))
    workers.admit(worker, source)
    workers.assign_cycle(world.make_worker("008"), date(2024, 1, 1), 14, 10)
    workers.assess_risk(world.operator)
    fault = faults.report_fault(source, at("2024-02-01 08:00"), False, date(2024, 2, 9))
    for step in (faults.upgrade_fault, faults.phone_authority, faults.take_measure):
        step(fault, at("2024-02-01 09:00"))
    faults.remove_fault(fault, at("2024-02-02 09:00"))
    exceedance = exceedances.accident(world)
    exceedances.report(exceedance)
    exceedances.plan(exceedance)
    public = exceedances.public_exceedance(world)
    exceedances.discuss(public, world.authority)
    exceedances.take_measure(public)
    oversight.ask(world)
    transfer.lone_entry(world)
    keeping.import_stays(world, worker, ["2023-04-01"])
    keeping.hold(world)
    keeping.issue_pdf(worker)
    keeping.disposed(world)


def test_each_kind_is_listed_and_opened_for_its_operator_only(world, api):
    fill(world)
    other, empty = Api(world.outsider), set()
    for path in RESOURCES.keys() - {"organisations"}:
        assert other.items(path) == [], path
        if not (items := api.items(path)):
            empty.add(path)
            continue
        assert api.get(f"{path}/{items[0]['id']}").json() == items[0], path
        assert other.get(f"{path}/{items[0]['id']}").status_code == 404, path
    assert empty <= {
        "check-ins",
        "risk-work-filings",
        "door-event-dismissals",
        "exceedance-reconsiderations",
        "replies",
        "viewings",
    }
    assert "Acme" not in [each["name"] for each in other.items("organisations")]


def test_every_kind_of_record_is_listed_or_left_out_on_purpose():
    listed = {resource.model for resource in RESOURCES.values()}
    left_out = {model._meta.label for model in models_of(Record) if model not in listed}
    assert left_out == {"api.Token", "documents.Pdf"}


def test_findings_are_filtered_and_dated(world, api):
    fault = faults.report_fault(world.source, at("2024-02-01 08:00"))
    found = api.items("findings", about=fault.key)
    assert {(each["act"], each["clause"]) for each in found} == {("123/1993", "5(3)(c)")}
    assert api.items("findings", about=fault.key, on="2024-01-31") == []
    assert api.items("findings", on="1900-01-01") == []
    assert api.items("findings", on="2199-12-31") == api.items("findings")
    assert Api(world.outsider).items("findings", about=fault.key) == []


def test_no_promised_field_is_gone(world, api):
    promised = json.loads(Path(__file__).with_name("promised.json").read_text())
    schemas = api.get("openapi.json").json()["components"]["schemas"]
    for name, fields in promised.items():
        assert set(fields.split()) <= set(schemas[name]["properties"]), name


@pytest.mark.parametrize("path", ["stays", "cycle-totals", "workers"])
def test_pages_give_every_row_once(world, api, path):
    for number in "123":
        import_rows(world.operator, daily_rows(world.make_worker(number), world.place, 8))
    page, walked = api.get(path, limit=2).json(), []
    while page["next"]:
        walked += page["items"]
        page = api.client.get(page["next"]).json()
    assert walked
    assert walked + page["items"] == api.items(path)


def test_days_are_slovak_days(world, api):
    for start in ("2024-03-03 23:00", "2024-03-04 00:00", "2024-03-04 23:00", "2024-03-05 00:00"):
        record_stay(world.worker, world.place, start)
    record_stay(world.make_worker("008"), world.place, "2024-03-04 12:00")
    found = api.items("stays", worker=world.worker.pk, **{"from": "2024-03-04", "to": "2024-03-04"})
    assert [each["start"] for each in found] == ["2024-03-03T23:00:00Z", "2024-03-04T22:00:00Z"]


def test_a_page_of_stays_takes_as_many_queries_as_one_stay(world, api, django_assert_num_queries):
    surveys.issue_protocol(world.place, "60 V/m")
    import_rows(world.operator, daily_rows(world.worker, world.place, 40))
    api.get("token")
    with CaptureQueriesContext(connection) as one:
        api.get("stays", limit=1)
    with django_assert_num_queries(len(one)):
        api.get("stays")


def test_a_place_comes_with_its_levels(world, api):
    assert api.get(f"places/{world.place.pk}").json()["unassessed"] is True
    surveys.issue_protocol(world.place, "60 V/m")
    (place,) = api.items("places", sources=world.source.pk)
    assert [(each["quantity"], each["rms"]) for each in place["levels"]] == [("E", 60)]
    assert place["unassessed"] is False


def test_files_come_with_their_digest(world, api):
    attach(world.source, b"<script>")
    keeping.issue_pdf(world.worker)
    for (item,) in (api.items("attachments"), api.items("documents")):
        download = api.client.get(item["file_url"])
        assert hashlib.sha256(download.getvalue()).hexdigest() == item["sha256"]
        assert download["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("wroker", "1"),
        ("worker", "9" * 30),
        ("origin", "dream"),
        ("limit", "0"),
        ("limit", "1001"),
        ("after", "5"),
        ("after", "9999-12-31T23:59:59Z_1"),
        ("to", "9999-12-31"),
        ("entered_since", "2024-03-04T06:00"),
    ],
)
def test_a_wrong_parameter_is_named(api, name, value):
    refusal = api.get("stays", **{name: value})
    assert (refusal.status_code, list(refusal.json()["fields"])) == (422, [name])


def test_a_wrong_address_or_method_gets_json(api):
    for path in ("nothing", "stays/", f"stays/{'9' * 30}", f"documents/{'9' * 30}/file"):
        assert api.get(path).json()["code"] == "not_found", path
    assert api.get("workers", crew="a\0").json()["code"] == "unreadable"
    refusal = api.send("stays", {}, method="DELETE")
    assert (refusal.json()["code"], refusal["Allow"]) == ("method_not_allowed", "GET, POST")
