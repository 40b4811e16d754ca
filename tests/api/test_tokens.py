import re

import pytest
from allauth.mfa.models import Authenticator
from django.core.exceptions import ValidationError
from django.test import Client

from emfreg.accounts import services as accounts
from emfreg.accounts.models import Organisation, User
from emfreg.api.models import Token
from emfreg.core.access import Role
from emfreg.ledger import services as ledger
from tests.api.builders import Api, make_token
from tests.keeping.builders import found
from tests.keeping.test_disposal import everything_stored
from tests.sources.builders import submit_form


def test_a_token_is_shown_once_and_stored_as_a_digest(world, client_of):
    client = client_of(world.staff)
    submit_form(client, "/api/tokens/add/", name="Hall door", role="door")
    (secret,) = re.findall(r"emfreg_[\w-]{43}", client.get("/api/tokens/").text)
    assert secret not in client.get("/api/tokens/").text
    assert secret not in everything_stored()
    answer = Client().get("/api/v1/token", headers={"Authorization": f"Bearer {secret}"})
    assert answer.json() == {
        "name": "Hall door",
        "role": "door",
        "operator": world.operator.pk,
        "operator_name": "Acme",
    }
    assert found() == []


def test_an_administrator_revokes_a_colleagues_token(world, api, client_of):
    submit_form(client_of(world.admin), f"/api/tokens/{api.token.pk}/revoke/")
    refusal = api.get("workers")
    assert (refusal.status_code, refusal["WWW-Authenticate"]) == (401, "Bearer")
    assert "Revoked" in client_of(world.staff).get("/api/tokens/").text


def test_staff_see_only_their_own_tokens(world, client_of):
    make_token(world.admin, name="Payroll")
    assert "Payroll" not in client_of(world.staff).get("/api/tokens/").text


def test_a_worker_cannot_make_one(world):
    with pytest.raises(ValidationError):
        make_token(world.worker_user, "read")


def test_a_leavers_token_stays_dead_when_they_return(world, api):
    accounts.end_access(world.staff, world.operator, by=world.admin)
    assert api.get("token").status_code == 401
    accounts.add_member(world.staff, world.operator, Role.STAFF, by=world.admin)
    assert api.get("token").status_code == 401
    assert Token.objects.get().revoked_at


def test_a_token_stops_when_its_maker_is_left_only_a_worker(world, api):
    membership = world.staff.memberships.get()
    membership.role, membership.worker_id = Role.WORKER, world.worker.pk
    ledger.change(membership, by=None)
    assert api.get("token").status_code == 401


def test_a_token_stops_with_its_makers_account(world, api):
    User.objects.filter(pk=world.staff.pk).update(is_active=False)
    assert api.get("token").status_code == 401


def test_a_token_waits_for_a_required_second_factor(world, api):
    Organisation.objects.update(requires_second_factor=True)
    assert api.get("token").status_code == 401
    Authenticator.objects.create(user=world.staff, type="totp", data={})
    assert api.get("token").status_code == 200


def test_a_session_cookie_does_not_widen_a_token(world):
    other = Api(world.outsider)
    other.client.force_login(world.admin)
    assert world.worker
    assert other.items("workers") == []


@pytest.mark.parametrize(
    "header", ["", "Bearer", "Bearer ", "Bearer nič", "Basic abc", "Bearer \0"]
)
def test_a_wrong_credential_is_refused(db, header):
    answer = Client().get("/api/v1/token", headers={"Authorization": header})
    assert answer.json()["code"] == "unauthenticated"


def test_the_list_shows_the_day_of_last_use(world, api, client_of, time_machine):
    time_machine.move_to("2031-05-06 10:00Z")
    api.get("token")
    assert "2031" in client_of(world.staff).get("/api/tokens/").text
