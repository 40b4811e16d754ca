import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

from emfreg.api import tasks
from emfreg.api.models import Answer
from emfreg.faults.models import Fault
from emfreg.keeping import disposal
from emfreg.workers.models import Worker
from tests.api.builders import Api, fault_body, worker_body
from tests.keeping.test_disposal import everything_stored


def test_a_retry_gets_the_first_answer(world, api):
    first = api.send("faults", fault_body(world), key="a")
    retry = api.send("faults", json.dumps(fault_body(world), sort_keys=True, indent=2), key="a")
    assert (retry.status_code, retry.content) == (201, first.content)
    assert retry["Idempotent-Replay"] == "true"
    assert Fault.objects.count() == 1


def test_a_key_serves_one_request_of_one_token(world, api):
    api.send("faults", fault_body(world), key="a")
    other = fault_body(world, description="Another")
    assert api.send("faults", other, key="a").json()["code"] == "key_reused"
    assert Api(world.admin).send("faults", other, key="a").status_code == 201


def test_a_refused_request_leaves_its_key_free(world, api):
    assert api.send("faults", fault_body(world, description=""), key="a").status_code == 422
    assert api.send("faults", fault_body(world), key="a").status_code == 201


@pytest.mark.parametrize("key", ["", "x" * 201, "a\0"])
def test_an_impossible_key_is_refused(world, api, key):
    refusal = api.send("faults", fault_body(world), key=key)
    assert list(refusal.json()["fields"]) == ["Idempotency-Key"]


@pytest.mark.django_db(transaction=True)
def test_retries_at_the_same_moment_act_once(world, api):
    body = fault_body(world)

    def send(_number):
        try:
            client, headers = Client(**api.client.defaults), {"Idempotency-Key": "a"}
            answer = client.post("/api/v1/faults", body, "application/json", headers=headers)
            return answer.status_code, answer.content
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        ((status, _content),) = set(pool.map(send, range(6)))
    assert (status, Fault.objects.count()) == (201, 1)


def test_disposal_takes_the_stored_answers(world, api):
    api.send("workers", worker_body(world, ended_on="2001-01-31"), key="a")
    assert "Šťastná" in Answer.objects.get().body
    disposal.dispose(Worker.objects.get(), "Time is up", by=None)
    assert "Šťastná" not in everything_stored()


def test_answers_are_forgotten_after_thirty_days(world, api, time_machine):
    api.send("workers", worker_body(world), key="a")
    for days, left in [(29, 1), (2, 0)]:
        time_machine.move_to(timezone.now() + timedelta(days=days))
        tasks.forget_old_answers()
        assert Answer.objects.count() == left
