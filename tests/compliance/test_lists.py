from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.compliance.builders import make_trouble
from tests.exceedances.builders import accident, agree, plan, public_exceedance
from tests.faults.builders import report_fault
from tests.world import World, at, make_organisation


def neighbour_of(world, code):
    """Another operator under the same two bodies."""
    other = World()
    other.operator = make_organisation(code, is_operator=True)
    other.institute, other.authority = world.institute, world.authority
    other.institute_reviewer = world.institute_reviewer
    return other


def rows(client, url):
    return [row.record for row in client.get(url).context["table"].rows]


def test_findings_are_filtered_by_clause_act_and_operator(world, client_of):
    other = neighbour_of(world, "beta")
    assert world.source != other.source
    client = client_of(world.institute_reviewer)
    assert len(rows(client, "/findings/?clause=5(3)(b)")) == 4
    assert len(rows(client, "/findings/?act=534/2007&sort=clause")) == 2
    chosen = rows(client, f"/findings/?operator={other.operator.pk}")
    assert {each.record for each in chosen} == {other.source}
    assert rows(client_of(world.staff), f"/findings/?operator={other.operator.pk}") == []
    assert "/type-approval/" not in client.get("/findings/").text


def test_findings_are_exported(world, client_of):
    assert world.source
    response = client_of(world.staff).get("/findings/?clause=5(2)&export=csv")
    _headings, line = b"".join(response.streaming_content).decode("utf-8-sig").splitlines()
    assert "W1 Welder" in line
    assert "§ 5(2)" in line


def test_operators_are_ranked_by_their_most_urgent_findings(world, client_of):
    world.make_source("A")
    world.make_source("B")
    urgent, clean = neighbour_of(world, "urgent"), neighbour_of(world, "a-clean")
    report_fault(urgent.source, at("2024-03-04 08:00"))
    assert clean.site
    client = client_of(world.institute_reviewer)
    assert [each.operator.code for each in rows(client, "/operators/")] == [
        "urgent",
        "acme",
        "a-clean",
    ]
    assert "interim measure" not in client.get(f"/operators/{world.operator.pk}/").text
    assert b"Urgent" in b"".join(client.get("/operators/?export=csv&sort=-total").streaming_content)


def test_queries_do_not_grow_with_rows_or_operators(world, client_of):
    def fill(each):
        make_trouble(each)
        agree(plan(each.worker.exceedances.get()))
        public_exceedance(each)

    def counts():
        found = []
        for client, url in pages:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(url).status_code == 200
            found.append(len(queries))
        return found

    fill(world)
    assert neighbour_of(world, "second").site
    officer, reviewer = client_of(world.staff), client_of(world.institute_reviewer)
    pages = [
        (officer, "/"),
        *((reviewer, url) for url in ("/", "/findings/", "/findings/due/", "/operators/")),
    ]
    few = counts()
    for number in range(2):
        fill(neighbour_of(world, f"other-{number}"))
        source = world.make_source(f"S{number}")
        report_fault(source, at("2024-03-04 08:00"))
        worker = world.make_worker(f"{number}", work_category=3)
        accident(world, worker=worker, place=world.make_place(f"Q{number}", [source]))
    assert counts() == few
