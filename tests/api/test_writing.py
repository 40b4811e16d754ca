import pytest
from django.db import transaction

from emfreg.exposure.models import Stay
from emfreg.outbox.models import Notice
from tests.api.builders import Api, fault_body, punch_body, source_body, stay_body, worker_body
from tests.exposure.builders import record_stay
from tests.keeping.builders import found
from tests.surveys.builders import issue_protocol


def test_a_stay_is_recorded_with_its_dose_in_the_makers_name(world, api):
    issue_protocol(world.place, "60 V/m")
    shown = api.send("stays", stay_body(world)).json()
    assert shown["dose"] == pytest.approx(60**2 * 2 / 7000)
    assert (shown["start"], shown["origin"]) == ("2024-03-04T05:00:00Z", "api")
    assert shown == api.get(f"stays/{shown['id']}").json()
    assert api.items("cycle-totals")[0]["hours"] == 2
    assert Stay.objects.get().entered_by == world.staff
    assert found() == []


def test_a_stay_without_levels_is_unassessed(world, api):
    assert api.send("stays", stay_body(world)).json()["unassessed"] is True


def test_a_correction_keeps_what_it_leaves_out(world, api):
    level = {"frequency_hz": 27.12e6, "quantity": "E", "rms": 10, "peak": 12}
    body = stay_body(world, switched_off=[world.source.pk], own_levels=[level], note="Jam")
    first = api.send("stays", body).json()
    change = {"end": "2024-03-04T07:00:00+01:00", "reason": "Misread"}
    second = api.send(f"stays/{first['id']}/correction", change).json()
    assert (second["replaces"], second["hours"], second["note"]) == (first["id"], 1, "Jam")
    assert (second["switched_off"], second["own_levels"]) == ([world.source.pk], [level])
    assert [each["stands"] for each in api.items("stays", versions=True)] == [False, True]
    again = api.send(f"stays/{first['id']}/correction", change).json()
    assert again["message"] == "This entry has already been corrected or cancelled."


def test_a_cancelled_stay_no_longer_counts(world, api):
    stay = record_stay(world.worker, world.place)
    assert api.send(f"stays/{stay.pk}/cancellation", {"reason": " "}).json()["fields"] == {
        "reason": ["Give a reason."]
    }
    assert api.send(f"stays/{stay.pk}/cancellation", {"reason": "Twice"}).json()["is_cancellation"]
    assert api.items("stays") == api.items("cycle-totals") == []


def test_two_punches_make_a_stay(world):
    door = Api(world.staff, "door")
    assert door.send("door-events", punch_body(world)).json()["state"] == "waiting"
    leaving = punch_body(world, moment="2024-03-04T06:30:00+01:00", direction="out")
    assert door.send("door-events", leaving).json()["state"] == "paired"
    assert Stay.objects.get().hours == 0.5


def test_a_fault_reaches_the_authority(world, api):
    measure = {"kind": "stop", "happened_at": "2024-03-04T06:05:00Z"}
    shown = api.send("faults", fault_body(world, measure=measure, due_on="2024-03-08")).json()
    assert shown["removal_due_on"] == "2024-03-08"
    assert Notice.objects.get().recipient == world.authority
    assert [each["state"] for each in api.items("source-states")] == ["faulty", "off"]


def test_an_edit_changes_only_what_it_names(world, api):
    made = api.send("workers", worker_body(world, job="Welder", work_category=3)).json()
    edited = api.send(f"workers/{made['id']}", {"work_category": None}, method="PATCH").json()
    assert edited == made | {"work_category": None}
    refusal = api.send(f"workers/{made['id']}", {"last_name": None}, method="PATCH")
    assert list(refusal.json()["fields"]) == ["last_name"]


def test_changing_past_doses_needs_consent(world, api):
    path, change = f"sources/{world.place.sources.get().pk}", {"power_w": 5000}
    assert list(api.send(path, change, method="PATCH").json()["fields"]) == ["recount_doses"]
    assert (
        api.send(path, change | {"recount_doses": True}, method="PATCH").json()["power_w"] == 5000
    )


WRONG = [
    ("stays", stay_body, "start", "2024-03-04T06:00:00"),
    ("stays", stay_body, "start", "20240304"),
    ("stays", stay_body, "start", "0001-01-01T00:00:00+14:00"),
    ("stays", stay_body, "end", "2024-03-04T05:00:00+01:00"),
    ("stays", stay_body, "worker", 10**30),
    ("stays", stay_body, "worker", True),
    ("stays", stay_body, "worker", None),
    ("stays", stay_body, "note", "a\0b"),
    ("stays", stay_body, "note", "\ud800"),
    ("stays", stay_body, "note", "x" * 301),
    ("stays", stay_body, "exceptional_reason", "whim"),
    ("stays", stay_body, "switched_off", [10**9]),
    ("stays", stay_body, "own_levels", [{"frequency_hz": 1, "quantity": "E", "rms": 1, "peak": 1}]),
    ("stays", stay_body, "colour", "red"),
    ("sources", source_body, "power_w", float("nan")),
    ("sources", source_body, "power_w", float("inf")),
    ("sources", source_body, "power_w", 10**400),
    ("sources", source_body, "frequency_hz", 50),
    ("workers", worker_body, "work_category", 10**15),
    ("workers", worker_body, "started_on", "2024-02-30"),
    ("door-events", punch_body, "personal_number", "7"),
    ("door-events", punch_body, "moment", "2199-01-01T00:00:00Z"),
    ("faults", fault_body, "description", " "),
]


@pytest.mark.parametrize(
    ("path", "body", "field", "value"), WRONG, ids=lambda each: ascii(each)[:12]
)
def test_a_wrong_value_is_refused_at_its_field(world, api, path, body, field, value):
    refusal = api.send(path, body(world, **{field: value}))
    assert (refusal.status_code, list(refusal.json()["fields"])) == (422, [field])


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("stays", stay_body),
        ("sources", source_body),
        ("workers", worker_body),
        ("door-events", punch_body),
        ("faults", fault_body),
    ],
)
def test_no_value_of_any_field_is_a_server_error(world, api, path, body):
    sound, document = body(world), api.get("openapi.json").json()
    taken = document["paths"][f"/api/v1/{path}"]["post"]["requestBody"]["content"]
    name = taken["application/json"]["schema"]["$ref"].split("/")[-1]
    values = [None, "", " ", "x" * 999, 0, -1, 1e308, 5e-324, [], [None], {}, False, "1900-01-01"]
    for field in document["components"]["schemas"][name]["properties"]:
        for value in [*values, "1900-01-01T00:00:00+23:59", "2199-12-31T23:59:59-23:59"]:
            with transaction.atomic():
                answer = api.send(path, sound | {field: value})
                transaction.set_rollback(True)
            assert answer.status_code in (201, 422), (field, value)


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("{", 400),
        (b"\xff\xfe\xfd", 400),
        ("[" * 100_000, 400),
        ("9" * 5000, 400),
        ("[]", 422),
        ("null", 422),
        ("", 422),
        ('{"\\ud800": 1}', 422),
        (" " * 3_000_000, 413),
    ],
    ids=lambda each: ascii(each)[:12],
)
def test_an_unreadable_body_is_refused(world, api, body, status):
    for method, path in [("POST", "workers"), ("PATCH", f"workers/{world.worker.pk}")]:
        refusal = api.send(path, body, method=method)
        assert refusal.status_code == status
        assert refusal.json()["message"]


def test_a_refusal_is_in_the_language_asked_for(world, api):
    api.client.defaults["HTTP_ACCEPT_LANGUAGE"] = "sk-SK"
    refusal = api.send("stays", stay_body(world, end="2024-03-04T05:00:00+01:00"))
    assert "Koniec" in refusal.json()["fields"]["end"][0]
