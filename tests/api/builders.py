import json

from django.test import Client

from emfreg.api import services
from emfreg.api.models import Token


def make_token(user, role="write", name="Test system"):
    """The token and its secret."""
    token = Token(operator=user.memberships.first().organisation, name=name, role=role)
    return token, services.make_token(token, by=user)


class Api:
    """A system that holds a token."""

    def __init__(self, user, role="write"):
        self.token, secret = make_token(user, role)
        self.client = Client(
            enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"}
        )

    def get(self, path, **query):
        return self.client.get(f"/api/v1/{path}", query)

    def items(self, path, **query):
        return self.get(path, **query).json()["items"]

    def send(self, path, body, key=None, method="POST"):
        return self.client.generic(
            method,
            f"/api/v1/{path}",
            body if isinstance(body, str | bytes) else json.dumps(body),
            "application/json",
            headers={} if key is None else {"Idempotency-Key": key},
        )


def stay_body(world, **fields):
    times = {"start": "2024-03-04T06:00:00+01:00", "end": "2024-03-04T08:00:00+01:00"}
    return {"worker": world.worker.pk, "place": world.place.pk, **times, **fields}


def source_body(world, **fields):
    plate = {"kind": "radar", "frequency_hz": 9.4e9, "power_w": 200}
    return {"site": world.site.pk, "code": "R1", "name": "Radar", **plate, **fields}


def worker_body(world, **fields):
    return {"personal_number": "0042", "last_name": "Šťastná", "first_name": "Eva", **fields}


def punch_body(world, **fields):
    marks = {"personal_number": world.worker.personal_number, "place_code": world.place.code}
    return {**marks, "moment": "2024-03-04T06:00:00+01:00", "direction": "in", **fields}


def fault_body(world, **fields):
    facts = {
        "found_at": "2024-03-04T06:00:00Z",
        "description": "Cover off",
        "raises_exposure": True,
    }
    return {"source": world.source.pk, **facts, **fields}
